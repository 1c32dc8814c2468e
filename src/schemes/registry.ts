import { algorithm1AsPrinted, algorithm2AsPrinted, algorithm9AsPrinted } from './as-printed.js';
import { bipartitePoisson } from './bipartite-poisson.js';
import { hypergraphOnline } from './hypergraph-online.js';
import { hypergraphPoisson } from './hypergraph-poisson.js';
import { knapsackAlteration } from './knapsack-alteration.js';
import { knapsackBestFit } from './knapsack-best-fit.js';
import { knapsackBig } from './knapsack-big.js';
import { knapsackBins } from './knapsack-bins.js';
import { knapsackForwardBackward } from './knapsack-forward-backward.js';
import { knapsackMixed } from './knapsack-mixed.js';
import { knapsackQuarter } from './knapsack-quarter.js';
import { knapsackSmall } from './knapsack-small.js';
import { packingAlteration } from './packing-alteration.js';
import { packingBins } from './packing-bins.js';
import { packingColoring, packingColoringStrengthened } from './packing-coloring.js';
import { packingSizeOrder } from './packing-size-order.js';
import type { Scheme } from './scheme.js';
import { singleItemFair } from './single-item-fair.js';
import { uniformMatroid } from './uniform-matroid.js';

/** The schemes that are expected to keep their claims. `check` and the suite in properties/ run them all. */
export const SOUND_SCHEMES: readonly Scheme[] = [
  knapsackAlteration,
  packingAlteration,
  hypergraphPoisson,
  knapsackBig,
  knapsackSmall,
  knapsackQuarter,
  knapsackMixed,
  packingColoring,
  packingColoringStrengthened,
  knapsackBins,
  packingBins,
  packingSizeOrder,
  singleItemFair,
  uniformMatroid,
  bipartitePoisson,
  knapsackBestFit,
  knapsackForwardBackward,
  hypergraphOnline,
];

/** Expected to fail, and left out of the default `check`. */
export const PRINTED_SCHEMES: readonly Scheme[] = [algorithm1AsPrinted, algorithm2AsPrinted, algorithm9AsPrinted];

export const BUILT_IN_SCHEMES: readonly Scheme[] = [...SOUND_SCHEMES, ...PRINTED_SCHEMES];

export const namesOf = ({ name, aliases = [] }: Scheme): string[] => [name, ...aliases];

export const builtInScheme = (name: string): Scheme | undefined =>
  BUILT_IN_SCHEMES.find((scheme) => namesOf(scheme).includes(name));
