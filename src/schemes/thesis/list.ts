import type { Scheme } from '../plugin/scheme.js';
import { hypergraphPoisson } from './hypergraph-poisson.js';
import { knapsackAlteration } from './knapsack-alteration.js';
import { knapsackBig } from './knapsack-big.js';
import { knapsackMixed } from './knapsack-mixed.js';
import { knapsackQuarter } from './knapsack-quarter.js';
import { knapsackSmall } from './knapsack-small.js';
import { packingAlteration } from './packing-alteration.js';
import { packingColoring, packingColoringStrengthened } from './packing-coloring.js';

export const THESIS_SCHEMES: readonly Scheme[] = [
  knapsackAlteration,
  packingAlteration,
  hypergraphPoisson,
  knapsackBig,
  knapsackSmall,
  knapsackQuarter,
  knapsackMixed,
  packingColoring,
  packingColoringStrengthened,
];
