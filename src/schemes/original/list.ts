import type { Scheme } from '../plugin/scheme.js';
import { hypergraphBrooks } from './hypergraph-brooks.js';
import { knapsackBins } from './knapsack-bins.js';
import { knapsackClocks } from './knapsack-clocks.js';
import { knapsackHalves } from './knapsack-halves.js';
import { knapsackPoissonBins } from './knapsack-poisson-bins.js';
import { knapsackSlots } from './knapsack-slots.js';
import { packingBins } from './packing-bins.js';
import { packingFirstFit } from './packing-first-fit.js';
import { packingOrdered } from './packing-ordered.js';
import { packingTangent } from './packing-tangent.js';

export const ORIGINAL_SCHEMES: readonly Scheme[] = [
  knapsackClocks,
  knapsackBins,
  knapsackPoissonBins,
  knapsackHalves,
  knapsackSlots,
  hypergraphBrooks,
  packingTangent,
  packingOrdered,
  packingFirstFit,
  packingBins,
];
