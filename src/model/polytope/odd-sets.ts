// A point within the rows of a graph is a mixture of matchings just when no odd set S of vertices holds more than
// (|S| − 1)/2 of it (Edmonds). Join every vertex to a new one by its slack: such a set is then an odd cut below 1, and the
// least odd cut is one of a Gomory–Hu tree (Padberg and Rao). Gusfield's method finds that tree with no contractions.

import { itemsWhere, range, repeat, smallerBig } from '../../core/math/arrays.js';
import { overCommonDenominator, type Rational } from '../../core/math/rational.js';
import { unitRow } from '../instances/exact-rows.js';
import type { ExactRow, Instance } from '../instances/model.js';

/** By vertex, the capacity to each neighbour. */
type Network = readonly Map<number, bigint>[];

/** A least cut between two vertices, by shortest augmenting paths. `side` holds the source. */
function leastCut(network: Network, source: number, sink: number): { value: bigint; side: Set<number> } {
  const room = network.map((around) => new Map(around));
  const roomOf = (from: number, to: number): bigint => room[from].get(to) as bigint;
  for (let value = 0n; ; ) {
    const cameFrom = new Map([[source, source]]);
    for (const from of cameFrom.keys()) {
      if (cameFrom.has(sink)) break;
      for (const [to, left] of room[from]) if (left > 0n && !cameFrom.has(to)) cameFrom.set(to, from);
    }
    if (!cameFrom.has(sink)) return { value, side: new Set(cameFrom.keys()) };
    const path: [number, number][] = [];
    for (let to = sink; to !== source; to = cameFrom.get(to) as number) path.push([cameFrom.get(to) as number, to]);
    const gain = path.map((step) => roomOf(...step)).reduce((least, left) => smallerBig(least, left));
    for (const [from, to] of path) {
      room[from].set(to, roomOf(from, to) - gain);
      room[to].set(from, roomOf(to, from) + gain);
    }
    value += gain;
  }
}

/** Each vertex's parent in a cut tree whose root is vertex 0, and the value of the cut between the two. */
function cutTree(network: Network): { parents: number[]; values: bigint[] } {
  const [parents, values] = [repeat(network.length, 0), repeat(network.length, 0n)];
  for (let source = 1; source < network.length; source++) {
    const sink = parents[source];
    const { value, side } = leastCut(network, source, sink);
    values[source] = value;
    for (const vertex of side) if (vertex !== source && parents[vertex] === sink) parents[vertex] = source;
    if (sink === 0 || !side.has(parents[sink])) continue;
    [parents[source], parents[sink]] = [parents[sink], source];
    [values[source], values[sink]] = [values[sink], value];
  }
  return { parents, values };
}

/** The edges left once those at a vertex of degree 1 have gone, again and again. The others lie in no cycle. */
function withoutTrees(graph: Instance, edges: readonly number[]): readonly number[] {
  const { columns, rows } = graph;
  const degrees = rows.map(() => 0);
  for (const edge of edges) for (const vertex of columns[edge].rows) degrees[vertex]++;
  const inner = edges.filter((edge) => columns[edge].rows.every((vertex) => degrees[vertex] > 1));
  return inner.length < edges.length ? withoutTrees(graph, inner) : edges;
}

/** For unit sizes, at most two rows an item, and a point within the rows: the row of an odd set that it overloads. */
export function overloadedOddSet(graph: Instance, x: readonly Rational[]): ExactRow | undefined {
  const { n, columns } = graph;
  const { numerators, denominator: unit } = overCommonDenominator(x);
  const pairs = itemsWhere(n, (edge) => columns[edge].rows.length === 2);
  const edges = withoutTrees(
    graph,
    pairs.filter((edge) => numerators[edge] > 0n),
  );
  // Vertex 0 is the new one.
  const vertices = [-1, ...new Set(edges.flatMap((edge) => columns[edge].rows))];
  const numbers = new Map(vertices.map((vertex, number) => [vertex, number]));
  const network = vertices.map(() => new Map<number, bigint>());
  const join = (one: number, other: number, amount: bigint): void => {
    const capacity = (network[one].get(other) ?? 0n) + amount;
    network[one].set(other, capacity);
    network[other].set(one, capacity);
  };
  for (const vertex of range(vertices.length).slice(1)) join(0, vertex, unit);
  for (const edge of edges) {
    const [one, other] = columns[edge].rows.map((vertex) => numbers.get(vertex) as number);
    join(one, other, numerators[edge]);
    for (const end of [one, other]) join(0, end, -numerators[edge]);
  }
  const { parents, values } = cutTree(network);
  const isBelow = (vertex: number, top: number): boolean =>
    vertex === top || (vertex > 0 && isBelow(parents[vertex], top));
  for (const top of itemsWhere(vertices.length, (vertex) => vertex > 0 && values[vertex] < unit)) {
    const set = new Set(vertices.filter((_, vertex) => isBelow(vertex, top)));
    if (set.size % 2 === 0) continue;
    const within = pairs.filter((edge) => columns[edge].rows.every((vertex) => set.has(vertex)));
    return { ...unitRow(within), capacity: BigInt((set.size - 1) / 2) };
  }
  return undefined;
}
