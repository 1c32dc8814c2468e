import type { Scheme } from '../../plugin/scheme.js';
import { knapsackBins } from './knapsack-bins.js';
import { knapsackPoissonBins } from './knapsack-poisson-bins.js';
import { packingBins } from './packing-bins.js';

export const ORIGINAL_SCHEMES: readonly Scheme[] = [knapsackBins, knapsackPoissonBins, packingBins];
