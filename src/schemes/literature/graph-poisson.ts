import type { Hypergraph } from '../../model/instances/model.js';
import { poissonCounts } from '../parts/poisson-counts.js';
import { defineScheme } from '../plugin/definition.js';
import { sharesOfCounts } from '../thesis/hypergraph-poisson.js';
import { sharesOfLargerEnd } from './bipartite-poisson.js';

/** Among the edges with a positive count, those whose component has an odd cycle. */
function inOddComponents({ edges, rows, vertexCount }: Hypergraph, counts: readonly number[]): number[] {
  const side = new Int8Array(vertexCount);
  const found: number[] = [];
  for (let start = 0; start < vertexCount; start++) {
    if (side[start] !== 0) continue;
    side[start] = 1;
    const reached = [start];
    let isOdd = false;
    for (const vertex of reached) {
      for (const edge of rows[vertex].items) {
        if (counts[edge] === 0 || edges[edge].length < 2) continue;
        const other = edges[edge][0] + edges[edge][1] - vertex;
        if (side[other] === 0) reached.push(other);
        side[other] ||= -side[vertex];
        isOdd ||= side[other] === side[vertex];
      }
    }
    if (isOdd) for (const vertex of reached) for (const edge of rows[vertex].items) found.push(edge);
  }
  return found.filter((edge) => counts[edge] > 0);
}

/**
 * Bruggmann and Zenklusen's monotone scheme for all graphs: draw counts as in Algorithm 3, and share them as
 * `bipartite-poisson` does in a bipartite component, and as Algorithm 3 does in any other. 0.4326-balanced.
 */
export const graphPoisson = defineScheme({
  name: 'graph-poisson',
  summary: "bipartite-poisson's share in bipartite components, else Algorithm 3's (Bruggmann, Zenklusen)",
  family: 'hypergraph',
  domain: { maxK: 2 },
  output: 'point',
  claims: { balance: 0.4326, monotone: true },
  structure: { symmetric: true },
  prepare(instance, x) {
    const drawCounts = poissonCounts(x);
    return (active, random) => {
      const counts = drawCounts(active, random);
      const point = sharesOfLargerEnd(instance, counts);
      const odd = inOddComponents(instance, counts);
      const amongRivals = odd.length > 0 ? sharesOfCounts(instance, counts) : [];
      for (const edge of odd) point[edge] = amongRivals[edge];
      return point;
    };
  },
});
