import type { Scheme } from '../../plugin/scheme.js';
import { bipartitePoisson } from './bipartite-poisson.js';
import { graphOnline, graphOnlineGreedy } from './graph-online.js';
import { hypergraphOnline } from './hypergraph-online.js';
import { knapsackBestFit } from './knapsack-best-fit.js';
import { knapsackForwardBackward } from './knapsack-forward-backward.js';
import { packingSizeOrder } from './packing-size-order.js';
import { graphRandomOrder, graphRandomOrderSlack, singleItemRandomOrder } from './random-order.js';
import { singleItemFair } from './single-item-fair.js';
import { uniformMatroid } from './uniform-matroid.js';
import { uniformOnline } from './uniform-online.js';

export const LITERATURE_SCHEMES: readonly Scheme[] = [
  packingSizeOrder,
  singleItemFair,
  uniformMatroid,
  bipartitePoisson,
  knapsackBestFit,
  knapsackForwardBackward,
  hypergraphOnline,
  graphOnline,
  graphOnlineGreedy,
  graphRandomOrder,
  graphRandomOrderSlack,
  singleItemRandomOrder,
  uniformOnline,
];
