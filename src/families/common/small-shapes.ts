import { groupBy, maximum, range, subset, sum } from '../../math/arrays.js';
import type { Draft } from './draft.js';
import { addEntry, addItem, columnOf, copyDraft, fewestItemsFirst, GRID, selectItems } from './draft.js';
import { draftOfEdges } from './edges.js';
import { equalise, raise } from './points.js';
import type { Space } from './space.js';

type Edges = readonly (readonly number[])[];

/** The same for isomorphic hypergraphs and, at these sizes, nearly always different for others: colour refinement. */
function coloursOf(edges: Edges): string[] {
  const vertices = range(maximum(edges.flat()) + 1);
  const meets = (one: readonly number[], other: readonly number[]): number =>
    one.filter((vertex) => other.includes(vertex)).length;
  // Refinement alone cannot see cycles, so each edge starts with its number of triangles.
  let colours = edges.map((edge) => {
    const rivals = edges.filter((other) => other !== edge && meets(edge, other) > 0);
    return `${edge.length}/${sum(rivals.map((one) => sum(rivals.map((other) => meets(one, other)))))}`;
  });
  for (const _ of range(2)) {
    const old = colours;
    const around = vertices.map((vertex) =>
      old
        .filter((_colour, edge) => edges[edge].includes(vertex))
        .sort()
        .join(),
    );
    colours = edges.map(
      (edge, index) =>
        `${old[index]}(${edge
          .map((vertex) => around[vertex])
          .sort()
          .join(';')})`,
    );
  }
  return colours;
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
      (edges) => coloursOf(edges).sort().join('|'),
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

/** The shape with its last edge starved, and the others at a maximal point that is as even as can be. */
function starvedLast(space: Space, edges: Edges): Draft {
  const draft = draftOfEdges(space, edges);
  const others = range(edges.length - 1);
  draft.x[others.length] = GRID / 1000;
  equalise(draft, others);
  raise(draft, others);
  return draft;
}

const starved = (space: Space, edges: Edges, edge: number): Draft =>
  starvedLast(space, [...matchingsFirst(edges.filter((_, other) => other !== edge)), edges[edge]]);

const MOST_EDGES = [
  [2, 7],
  [3, 4],
] as const;
/** Past this many edges, only shapes with a cycle: a tree adds little to its subtrees. */
const MOST_TREE_EDGES = 5;

const MOST_ARMED_EDGES = 5;

/** The same with one more vertex on the starved edge, and a rival there that is nearly always active. */
function withArm(draft: Draft, space: Space): Draft {
  const armed = copyDraft(draft);
  const [last, row] = [draft.x.length - 1, draft.rows.length];
  addEntry(armed, row, last, space.mostSize);
  addItem(armed, [{ row, size: space.mostSize }], GRID - draft.x[last]);
  selectItems(armed, [...range(last), last + 1, last]);
  return armed;
}

const LINKED_RANKS = [3, 4];

/**
 * A last edge with two rivals at each vertex, each of which meets one rival at every other vertex. Rivals that shut each
 * other out block the last edge more often than independent ones. At rank 2 this is the square with a diagonal.
 */
function linkedRivals(rank: number, isCrossed: boolean): Edges {
  const rivals = range(2 * rank).map((rival) => [rival % rank]);
  let vertex = rank;
  for (const one of range(rank))
    for (const other of range(one))
      for (const side of [0, 1]) {
        rivals[side * rank + one].push(vertex);
        rivals[(isCrossed ? 1 - side : side) * rank + other].push(vertex++);
      }
  return [...rivals, range(rank)];
}

/** Every small connected graph and hypergraph of rank 3, with each kind of edge in turn given a tiny x; and linked rivals. */
export function smallShapes(space: Space): Draft[] {
  const shapes = MOST_EDGES.filter(([rank]) => rank <= space.maxK).flatMap(([rank, most]) =>
    range(Math.min(most, space.maxItems) - 1).flatMap((count) => connectedShapes(count + 2, rank)),
  );
  const drafts = shapes
    .filter((edges) => edges.length <= MOST_TREE_EDGES || new Set(edges.flat()).size <= edges.length)
    .flatMap((edges) => {
      const colours = coloursOf(edges);
      const isCrowded = (edge: number): boolean =>
        edges[edge].filter((vertex) => edges.some((other, index) => index !== edge && other.includes(vertex))).length >=
        2;
      return range(edges.length)
        .filter((edge) => colours.indexOf(colours[edge]) === edge && isCrowded(edge))
        .map((edge) => starved(space, edges, edge));
    });
  const isSmallGraph = (draft: Draft): boolean =>
    draft.x.length <= Math.min(MOST_ARMED_EDGES, space.maxItems - 1) && columnOf(draft, 0).length === 2;
  const armed = space.maxK >= 3 ? drafts.filter(isSmallGraph).map((draft) => withArm(draft, space)) : [];
  const linked = LINKED_RANKS.filter((rank) => rank <= space.maxK && 2 * rank < space.maxItems)
    .flatMap((rank) => [false, true].map((isCrossed) => linkedRivals(rank, isCrossed)))
    .flatMap((edges) => [starved(space, edges, edges.length - 1), starvedLast(space, edges)]);
  return [...drafts, ...armed, ...linked].sort(fewestItemsFirst);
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
