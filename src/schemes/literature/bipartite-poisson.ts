import { repeat } from '../../core/math/arrays.js';
import type { Hypergraph } from '../../model/instances/model.js';
import { poissonCounts } from '../parts/poisson-counts.js';
import { defineScheme } from '../plugin/definition.js';
import type { Resolver } from '../plugin/scheme.js';

/** y_e = q_e over the largest total of q at one of the edge's vertices. */
export function sharesOfLargerEnd({ edges, vertexCount }: Hypergraph, counts: readonly number[]): number[] {
  const totals = repeat(vertexCount, 0);
  for (let edge = 0; edge < counts.length; edge++)
    if (counts[edge] > 0) for (const vertex of edges[edge]) totals[vertex] += counts[edge];
  return counts.map((count, edge) =>
    count > 0 ? count / edges[edge].reduce((most, vertex) => Math.max(most, totals[vertex]), count) : 0,
  );
}

/** Counts as in Algorithm 3, shared at the larger end. */
export function maxDegreeRule(instance: Hypergraph, x: readonly number[]): Resolver {
  const drawCounts = poissonCounts(x);
  return (active, random) => sharesOfLargerEnd(instance, drawCounts(active, random));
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
