import type { Hypergraph } from '../../instances/model.js';
import { defineScheme } from '../../plugin/definition.js';
import type { Resolver } from '../../plugin/scheme.js';
import { zeroVectors } from '../parts/points.js';
import { poissonCounts } from '../parts/poisson-counts.js';

/** Counts as in Algorithm 3; an edge gets its count over the largest total at one of its vertices. */
export function maxDegreeRule({ edges, vertexCount }: Hypergraph, x: readonly number[]): Resolver {
  const drawCounts = poissonCounts(x);
  const zeros = zeroVectors(vertexCount);
  return (active, random) => {
    const point = drawCounts(active, random);
    const totals = zeros();
    for (const edge of active) for (const vertex of edges[edge]) totals[vertex] += point[edge];
    for (const edge of active) {
      if (point[edge] > 0)
        point[edge] /= edges[edge].reduce((most, vertex) => Math.max(most, totals[vertex]), point[edge]);
    }
    return point;
  };
}

/** Bruggmann and Zenklusen's optimal monotone scheme. The constant is E[1/(1 + the larger of two Poisson(1))]. */
export const bipartitePoisson = defineScheme({
  name: 'bipartite-poisson',
  summary: "an edge's count over the larger total at its ends (Bruggmann, Zenklusen)",
  family: 'hypergraph',
  domain: { bipartite: true, maxK: 2 },
  output: 'point',
  claims: { balance: 0.47622238, monotone: true },
  structure: { local: true, symmetric: true },
  prepare: maxDegreeRule,
});
