import type { Scheme } from '../plugin/scheme.js';
import { bipartitePoisson } from './literature/bipartite-poisson.js';
import { hypergraphOnline } from './literature/hypergraph-online.js';
import { knapsackBestFit } from './literature/knapsack-best-fit.js';
import { knapsackForwardBackward } from './literature/knapsack-forward-backward.js';
import { packingSizeOrder } from './literature/packing-size-order.js';
import { singleItemFair } from './literature/single-item-fair.js';
import { uniformMatroid } from './literature/uniform-matroid.js';
import { knapsackBins } from './original/knapsack-bins.js';
import { packingBins } from './original/packing-bins.js';
import { algorithm1AsPrinted, algorithm2AsPrinted, algorithm9AsPrinted } from './thesis/as-printed.js';
import { hypergraphPoisson } from './thesis/hypergraph-poisson.js';
import { knapsackAlteration } from './thesis/knapsack-alteration.js';
import { knapsackBig } from './thesis/knapsack-big.js';
import { knapsackMixed } from './thesis/knapsack-mixed.js';
import { knapsackQuarter } from './thesis/knapsack-quarter.js';
import { knapsackSmall } from './thesis/knapsack-small.js';
import { packingAlteration } from './thesis/packing-alteration.js';
import { packingColoring, packingColoringStrengthened } from './thesis/packing-coloring.js';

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
