import { maximum, range } from '../../math/arrays.js';
import { PLANE_ORDERS, projectiveLines } from '../../math/projective-plane.js';
import { between, choose, type Random, weighted } from '../../random/random.js';
import type { Space } from './space.js';

export const EDGE_SHAPES = [
  'bounded-rank',
  'uniform',
  'graph',
  'bipartite',
  'k-partite',
  'star',
  'cycle',
  'projective-plane',
  'few-rows',
  'padded',
] as const;
export type EdgeShape = (typeof EDGE_SHAPES)[number];

const someRank = (random: Random, maxK: number): number =>
  Math.min(
    maxK,
    weighted(random, [
      [1.5, 1],
      [3, 2],
      [3, 3],
      [1.5, between(random, 4, 6)],
      [1, between(random, 7, 16)],
      [0.4, between(random, 17, 40)],
    ]),
  );

const planesWithin = ({ maxK }: Space, n: number): number[] =>
  PLANE_ORDERS.filter((order) => order < maxK && order * order + order + 1 <= Math.max(7, n));

export function someEdgeShape(space: Space, random: Random): EdgeShape {
  if (space.bipartite) return random.bernoulli(0.7) ? 'bipartite' : 'star';
  const shape = EDGE_SHAPES[random.pick([3, 2, 2, 1, 1, 3, 1, 0.7, space.family === 'packing' ? 4 : 0.5, 1])];
  const needsRank = { graph: 2, bipartite: 2, cycle: 2, 'projective-plane': 3, padded: 3 }[shape as string] ?? 1;
  return needsRank <= space.maxK ? shape : 'star';
}

/** The same conflicts at a higher rank: each edge gains vertices of its own, and all are numbered afresh. */
function padded(edges: readonly number[][], rank: number, random: Random): number[][] {
  let count = maximum(edges.flat()) + 1;
  const wide = edges.map((edge) => [...edge, ...range(rank - edge.length).map(() => count++)]);
  const numbers = random.shuffle(range(count));
  return wide.map((edge) => edge.map((vertex) => numbers[vertex]));
}

/** About n edges, of at most `space.maxK` vertices each. Edges may repeat. */
export function edgesOf(space: Space, shape: EdgeShape, n: number, random: Random): number[][] {
  const rank = space.bipartite || shape === 'graph' || shape === 'bipartite' ? 2 : someRank(random, space.maxK);
  const vertices = range(between(random, rank, rank + Math.ceil((n * rank) / 2)));
  const someVertices = (count: number): number[] => random.shuffle(vertices).slice(0, count);
  switch (shape) {
    case 'bounded-rank':
      return range(n).map(() => someVertices(between(random, 1, rank)));
    case 'uniform':
    case 'graph':
      return range(n).map(() => someVertices(rank));
    case 'bipartite':
    case 'k-partite': {
      const partSize = between(random, 1, Math.ceil(n / 2) + 1);
      return range(n).map(() => range(rank).map((part) => part * partSize + random.integer(partSize)));
    }
    case 'few-rows': {
      const rows = range(Math.min(space.maxK, between(random, 2, 3)));
      return range(n).map(() => random.shuffle(rows).slice(0, between(random, 1, rows.length)));
    }
    case 'padded':
      return padded(
        edgesOf(space, 'graph', n, random),
        between(random, 3, Math.min(space.maxK, n > 6 ? 8 : 40)),
        random,
      );
    case 'cycle':
      return range(n).map((edge) => [edge, (edge + 1) % Math.max(2, n)]);
    case 'projective-plane':
      return projectiveLines(choose(random, planesWithin(space, n))).slice(0, n < 5 ? n : space.maxItems);
    case 'star': {
      // A hub edge with the others hung on its vertices: the most rivals that an edge can have.
      const arms = random.bernoulli(0.7) ? rank : 1;
      const hasLeaves = space.bipartite || (rank > 1 && random.bernoulli(0.5));
      return range(n).map((edge) =>
        edge === 0 ? range(rank) : [(edge - 1) % arms, ...(hasLeaves ? [rank + edge] : [])],
      );
    }
  }
}
