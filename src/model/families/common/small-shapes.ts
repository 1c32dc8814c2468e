import { groupBy, maximum, range, subset, sum } from '../../../core/math/arrays.js';
import type { Draft } from './draft.js';
import { addEntry, addItem, columnOf, copyDraft, fewestItemsFirst, GRID, selectItems } from './draft.js';
import { draftOfEdges } from './edges.js';
import { coloursOf, representatives } from './incidence.js';
import { equalise, raise } from './points.js';
import type { Space } from './space.js';

type Edges = readonly (readonly number[])[];

/** Refinement alone cannot see cycles, so each edge starts with its number of triangles. */
function edgeColours(edges: Edges): string[] {
  const meets = (one: readonly number[], other: readonly number[]): number =>
    one.filter((vertex) => other.includes(vertex)).length;
  const triangles = edges.map((edge) => {
    const rivals = edges.filter((other) => other !== edge && meets(edge, other) > 0);
    return sum(rivals.map((one) => sum(rivals.map((other) => meets(one, other)))));
  });
  return coloursOf({ uses: edges.map((edge) => new Map(edge.map((vertex) => [vertex, 1]))) }, triangles);
}

function* extensions(edges: Edges, rank: number): Generator<Edges> {
  const count = maximum(edges.flat()) + 1;
  for (let mask = 1; mask < 2 ** count; mask++) {
    const old = subset(range(count), mask);
    if (old.length > rank) continue;
    const edge = [...old, ...range(rank - old.length).map((fresh) => count + fresh)];
    if (!edges.some((other) => other.join() === edge.join())) yield [...edges, edge];
  }
}

const knownShapes = new Map<string, Edges[]>();

/** The connected simple hypergraphs with this many edges, all of this rank, up to isomorphism. */
export function connectedShapes(count: number, rank: number): Edges[] {
  if (count === 1) return [[range(rank)]];
  const key = `${count}/${rank}`;
  const shapes =
    knownShapes.get(key) ??
    groupBy(
      connectedShapes(count - 1, rank).flatMap((edges) => [...extensions(edges, rank)]),
      (edges) => edgeColours(edges).sort().join('|'),
    ).map(([edges]) => edges);
  knownShapes.set(key, shapes);
  return shapes;
}

/** Edges that meet no earlier one go first, which is the order that blocks the later ones most independently. */
function matchingsFirst(edges: Edges): Edges {
  const covered = new Set<number>();
  const matching = edges.filter(
    (edge) => edge.every((vertex) => !covered.has(vertex)) && edge.every((vertex) => covered.add(vertex)),
  );
  return edges.length === 0 ? [] : [...matching, ...matchingsFirst(edges.filter((edge) => !matching.includes(edge)))];
}

/** The shape with a tiny x on its last edge, and the others at a maximal point that is as even as can be. */
function withTinyLast(space: Space, edges: Edges): Draft {
  const draft = draftOfEdges(space, edges);
  const others = range(edges.length - 1);
  draft.x[others.length] = GRID / 1000;
  equalise(draft, others);
  raise(draft, others);
  return draft;
}

const withTiny = (space: Space, edges: Edges, edge: number): Draft =>
  withTinyLast(space, [...matchingsFirst(edges.filter((_, other) => other !== edge)), edges[edge]]);

const MOST_EDGES = [
  [2, 8],
  [3, 4],
] as const;

const MOST_ARMED_EDGES = 5;

/** The same with one more vertex on the last edge, and a rival there that is nearly always active. */
function withArm(draft: Draft, space: Space): Draft {
  const armed = copyDraft(draft);
  const [last, row] = [draft.x.length - 1, draft.rows.length];
  addEntry(armed, row, last, space.mostSize);
  addItem(armed, [{ row, size: space.mostSize }], GRID - draft.x[last]);
  selectItems(armed, [...range(last), last + 1, last]);
  return armed;
}

/** Every small connected graph and hypergraph of rank 3, with each kind of edge in turn given a tiny x. */
export function smallShapes(space: Space): Draft[] {
  const shapes = MOST_EDGES.filter(([rank]) => rank <= space.maxK).flatMap(([rank, most]) =>
    range(Math.min(most, space.maxItems) - 1).flatMap((count) => connectedShapes(count + 2, rank)),
  );
  const drafts = shapes.flatMap((edges) => {
    const colours = edgeColours(edges);
    const isCrowded = (edge: number): boolean =>
      edges[edge].filter((vertex) => edges.some((other, index) => index !== edge && other.includes(vertex))).length >=
      2;
    return representatives(colours)
      .filter(isCrowded)
      .map((edge) => withTiny(space, edges, edge));
  });
  const isSmallGraph = (draft: Draft): boolean =>
    draft.x.length <= Math.min(MOST_ARMED_EDGES, space.maxItems - 1) && columnOf(draft, 0).length === 2;
  const armed = space.maxK >= 3 ? drafts.filter(isSmallGraph).map((draft) => withArm(draft, space)) : [];
  return [...drafts, ...armed].sort(fewestItemsFirst);
}

/** Complete and complete bipartite graphs with even x, on which every edge has the most rivals at both ends. */
export function denseGraphs(space: Space): Draft[] {
  const complete = (count: number): Edges => range(count).flatMap((one) => range(one).map((other) => [other, one]));
  const bipartite = (count: number): Edges =>
    range(count).flatMap((one) => range(count).map((other) => [one, count + other]));
  return [complete(9), complete(15), bipartite(6), bipartite(10)]
    .filter(({ length }) => length <= space.maxItems && space.maxK >= 2)
    .map((edges) => {
      const draft = draftOfEdges(space, edges);
      equalise(draft, range(edges.length));
      return draft;
    });
}
