import type { Scheme } from '../plugin/scheme.js';
import { bipartitePoisson } from './bipartite-poisson.js';
import { graphOnline, graphOnlineGreedy } from './graph-online.js';
import { graphPoisson } from './graph-poisson.js';
import { hypergraphBatches, hypergraphOnline } from './hypergraph-online.js';
import { knapsackAllOrNothing } from './knapsack-all-or-nothing.js';
import { knapsackBestFit, knapsackRandomSizes } from './knapsack-best-fit.js';
import { knapsackForwardBackward } from './knapsack-forward-backward.js';
import { packingSizeOrder, packingWide } from './packing-size-order.js';
import {
  graphRandomOrder,
  graphRandomOrderSlack,
  hypergraphRandomOrder,
  singleItemRandomOrder,
} from './random-order.js';
import { graphRandomVertices, graphRandomVerticesFilled } from './random-vertices.js';
import { singleItemFair } from './single-item-fair.js';
import { uniformMatroid } from './uniform-matroid.js';
import { uniformOnline } from './uniform-online.js';
import { graphVertexArrival } from './vertex-arrival.js';

export const LITERATURE_SCHEMES: readonly Scheme[] = [
  packingSizeOrder,
  packingWide,
  knapsackAllOrNothing,
  singleItemFair,
  uniformMatroid,
  bipartitePoisson,
  graphPoisson,
  knapsackBestFit,
  knapsackForwardBackward,
  hypergraphOnline,
  graphOnline,
  graphOnlineGreedy,
  graphRandomOrder,
  graphRandomOrderSlack,
  hypergraphRandomOrder,
  singleItemRandomOrder,
  uniformOnline,
  graphVertexArrival,
  graphRandomVertices,
  graphRandomVerticesFilled,
  hypergraphBatches,
  knapsackRandomSizes,
];
