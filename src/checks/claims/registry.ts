import type { Claim } from '../../schemes/plugin/claim.js';
import { CONJECTURES } from './catalogue/conjectures.js';
import { CORRELATION_GAP_CLAIMS } from './catalogue/correlation-gap.js';
import { EVICTION_CLAIMS } from './catalogue/eviction.js';
import { HYPERGRAPH_CLAIMS } from './catalogue/hypergraphs.js';
import { INTEGRALITY_GAP_CLAIMS } from './catalogue/integrality-gaps.js';
import { INTERFERENCE_CLAIMS } from './catalogue/interference.js';
import { KNAPSACK_CLAIMS } from './catalogue/knapsacks.js';
import { MATCHING_GAP_CLAIMS } from './catalogue/matching-gaps.js';
import { MATROID_CLAIMS } from './catalogue/matroids.js';
import { PACKING_CLAIMS } from './catalogue/packing.js';
import { PACKING_GAP_CLAIMS } from './catalogue/packing-gap.js';
import { POISSON_COPY_CLAIMS } from './catalogue/poisson-copies.js';
import { PROBABILITY_CLAIMS } from './catalogue/probability.js';
import { TANGENT_CLAIMS } from './catalogue/tangent.js';

/** The statements of the thesis, in its order, and then those of this project and of other papers. */
export const CATALOGUE: readonly Claim[] = [
  ...CORRELATION_GAP_CLAIMS,
  ...HYPERGRAPH_CLAIMS,
  ...KNAPSACK_CLAIMS,
  ...PACKING_CLAIMS,
  ...PROBABILITY_CLAIMS,
  ...INTEGRALITY_GAP_CLAIMS,
  ...CONJECTURES,
  ...INTERFERENCE_CLAIMS,
  ...TANGENT_CLAIMS,
  ...EVICTION_CLAIMS,
  ...PACKING_GAP_CLAIMS,
  ...POISSON_COPY_CLAIMS,
  ...MATCHING_GAP_CLAIMS,
  ...MATROID_CLAIMS,
];
