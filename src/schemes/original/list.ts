import type { Scheme } from '../plugin/scheme.js';
import { knapsackBins } from './knapsack-bins.js';
import { knapsackClocks } from './knapsack-clocks.js';
import { knapsackPoissonBins } from './knapsack-poisson-bins.js';
import { packingBins } from './packing-bins.js';
import { packingFirstFit } from './packing-first-fit.js';
import { packingOrdered } from './packing-ordered.js';

export const ORIGINAL_SCHEMES: readonly Scheme[] = [
  knapsackClocks,
  knapsackBins,
  knapsackPoissonBins,
  packingOrdered,
  packingFirstFit,
  packingBins,
];
