import fc from 'fast-check';
import { ascending, groupBy, maximum, range } from '../../../core/math/arrays.js';
import { PLANE_ORDERS, projectiveLines } from '../../../core/math/projective-plane.js';
import type { Structure } from '../family.js';
import { integers, listsOf, orderings, selections, weightedOf, weightedValues } from './arbitraries.js';
import type { Draft } from './draft.js';
import { addItem, emptyDraft } from './draft.js';
import type { Space } from './space.js';
import { hasTwoEnds } from './space.js';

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

const planesWithin = ({ maxK }: Space, n: number): number[] =>
  PLANE_ORDERS.filter((order) => order < maxK && order * order + order + 1 <= Math.max(7, n));

const ranks = weightedOf(
  [1.5, fc.constant(1)],
  [6, integers(2, 3)],
  [1.5, integers(4, 6)],
  [1, integers(7, 16)],
  [0.4, integers(17, 40)],
);

const LEAST_RANK: Partial<Record<EdgeShape, number>> = {
  graph: 2,
  bipartite: 2,
  cycle: 2,
  'projective-plane': 3,
  padded: 3,
};

function edgeShapes({ bipartite, graph, maxK }: Space, fewRowsWeight: number): fc.Arbitrary<EdgeShape> {
  if (bipartite) return weightedValues([0.7, 'bipartite'], [0.3, 'star']);
  if (graph) return weightedValues([5, 'graph'], [1, 'bipartite'], [2, 'star'], [1, 'cycle']);
  const weights = [3, 2, 2, 1, 1, 3, 1, 0.7, fewRowsWeight, 1];
  return weightedValues(
    ...EDGE_SHAPES.map((shape, index) => [weights[index], (LEAST_RANK[shape] ?? 1) <= maxK ? shape : 'star'] as const),
  );
}

/** The same conflicts at a higher rank: each edge gains vertices of its own, and all are numbered afresh. */
function padded(edges: readonly number[][], rank: number): fc.Arbitrary<number[][]> {
  let count = maximum(edges.flat()) + 1;
  const wide = edges.map((edge) => [...edge, ...range(rank - edge.length).map(() => count++)]);
  return orderings(count).map((numbers) => wide.map((edge) => edge.map((vertex) => numbers[vertex])));
}

function edgesOfRank(space: Space, shape: EdgeShape, n: number, rank: number): fc.Arbitrary<number[][]> {
  const amongVertices = (least: number): fc.Arbitrary<number[][]> =>
    integers(rank, rank + Math.ceil((n * rank) / 2)).chain((count) => listsOf(n, selections(count, least, rank)));
  switch (shape) {
    case 'bounded-rank':
      return amongVertices(1);
    case 'uniform':
    case 'graph':
      return amongVertices(rank);
    case 'bipartite':
    case 'k-partite':
      return integers(1, Math.ceil(n / 2) + 1).chain((size) =>
        listsOf(n, fc.tuple(...range(rank).map((part) => integers(part * size, (part + 1) * size - 1)))),
      );
    case 'few-rows':
      return integers(2, 3).chain((rows) =>
        listsOf(n, selections(Math.min(space.maxK, rows), 1, Math.min(space.maxK, rows))),
      );
    case 'padded':
      return fc
        .tuple(edgesOfRank(space, 'graph', n, 2), integers(3, Math.min(space.maxK, n > 6 ? 8 : 40)))
        .chain(([edges, paddedRank]) => padded(edges, paddedRank));
    case 'cycle':
      return fc.constant(range(n).map((edge) => [edge, (edge + 1) % Math.max(2, n)]));
    case 'projective-plane':
      return fc
        .constantFrom(...planesWithin(space, n))
        .map((order) => projectiveLines(order).slice(0, n < 5 ? n : space.maxItems));
    case 'star':
      // A hub edge with the others hung on its vertices: the most rivals that an edge can have.
      return fc.tuple(weightedValues([0.7, rank], [0.3, 1]), fc.boolean()).map(([arms, coin]) => {
        const hasLeaves = hasTwoEnds(space) || (rank > 1 && coin);
        return range(n).map((edge) =>
          edge === 0 ? range(rank) : [(edge - 1) % arms, ...(hasLeaves ? [rank + edge] : [])],
        );
      });
  }
}

/** A draft with these edges as items, each of the largest size. */
export function draftOfEdges(space: Space, edges: readonly (readonly number[])[]): Draft {
  const draft = emptyDraft(space);
  for (const edge of edges)
    addItem(
      draft,
      edge.map((row) => ({ row, size: space.mostSize })),
    );
  return draft;
}

const withoutRepeats = (edges: readonly number[][]): number[][] =>
  groupBy(edges, (edge) => edge.toSorted(ascending).join()).map(([edge]) => edge);

/** About n edges, of at most `space.maxK` vertices each. Edges may repeat, except in a simple graph. */
export const edgeStructures = (space: Space, n: number, fewRowsWeight = 0.5): fc.Arbitrary<Structure> =>
  fc.tuple(edgeShapes(space, fewRowsWeight), ranks).chain(([shape, rank]) => {
    const isPairs = hasTwoEnds(space) || shape === 'graph' || shape === 'bipartite';
    return edgesOfRank(space, shape, n, isPairs ? 2 : Math.min(rank, space.maxK)).map((edges) => ({
      draft: draftOfEdges(space, space.graph ? withoutRepeats(edges) : edges),
      shape,
    }));
  });
