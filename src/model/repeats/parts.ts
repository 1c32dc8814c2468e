// Finds the parts that an instance repeats. Items that are equal in everything are first merged. The items and the
// resources are then the nodes of a graph, and colours are refined until nodes of one colour have the same colours
// around them. A node that is alone in its colour is fixed, and the others fall into components. Once no component
// holds a colour twice, two components with the same colours are exact copies, joined to the fixed nodes in the same
// way: the colours are the isomorphism. Until then, ties are broken by giving some nodes a new colour.

import { Allowance } from '../../core/math/allowance.js';
import { groupBy, leastBy, range } from '../../core/math/arrays.js';
import { type Colouring, refined, type Use } from '../instances/colour-refinement.js';
import type { Incidences } from './incidences.js';

/** Ascending items that are equal in everything. */
export type Twins = readonly number[];

/** Its items, and the resources that no other copy uses. Both are in the same order in each copy of a part. */
export interface Copy {
  readonly twins: readonly Twins[];
  readonly resources: readonly number[];
}

export interface Repeats {
  /** What lies in no part. */
  readonly fixed: readonly Twins[];
  readonly parts: readonly (readonly Copy[])[];
}

/** Two of a kind are as easily read one by one. */
const LEAST_COPIES = 3;
/** Visits of a node or a neighbour, about a second's worth. Past it only equal items are merged. */
const MOST_WORK = 2e6;

/** Each node's neighbours. */
type Graph = readonly (readonly number[])[];

function numberAlike(keys: readonly string[]): number[] {
  const numbers = new Map<string, number>();
  for (const key of keys) if (!numbers.has(key)) numbers.set(key, numbers.size);
  return keys.map((key) => numbers.get(key) as number);
}

/** The components of the nodes that share their colour, each in the order of its colours. */
function componentsOf(graph: Graph, colours: readonly number[], sizes: readonly number[]): number[][] {
  const open = new Set(range(graph.length).filter((node) => sizes[colours[node]] > 1));
  const components: number[][] = [];
  for (const first of open) {
    const nodes = [first];
    open.delete(first);
    for (const node of nodes) for (const to of graph[node]) if (open.delete(to)) nodes.push(to);
    components.push(nodes.sort((left, right) => colours[left] - colours[right] || left - right));
  }
  return components;
}

/** Which nodes get a new colour: one in each component if these outnumber the repeats within one, and else a single node. */
function tieBreakers(alike: readonly number[][], colours: readonly number[]): number[] {
  const [first] = alike;
  const classes = groupBy(first, (node) => colours[node]);
  if (classes.some(({ length }) => length > alike.length))
    return leastBy(classes, ({ length }) => length)?.slice(0, 1) ?? [];
  const [node] =
    leastBy(
      classes.filter(({ length }) => length > 1),
      ({ length }) => length,
    ) ?? [];
  return node === undefined ? [] : alike.map((component) => component[first.indexOf(node)]);
}

/** Lists of components that are copies of each other. The nodes are the items, and then the resources. */
function copiesIn(uses: readonly (readonly Use[])[], start: Colouring<number>): number[][][] {
  const n = uses.length;
  const graph = [
    ...uses.map((own) => own.map(({ resource }) => n + resource)),
    ...start.resources.map((): number[] => []),
  ];
  for (const [item, own] of uses.entries()) for (const { resource } of own) graph[n + resource].push(item);
  const allowance = new Allowance(MOST_WORK);
  for (let stable = refined(uses, start, numberAlike, allowance); stable; ) {
    const itemClasses = new Set(stable.items).size;
    const colours = [...stable.items, ...stable.resources.map((colour) => itemClasses + colour)];
    const sizes = groupBy(colours, (colour) => colour).map(({ length }) => length);
    const kinds = groupBy(componentsOf(graph, colours, sizes), (nodes) => nodes.map((node) => colours[node]).join());
    const ties = kinds.map((alike) => tieBreakers(alike, colours));
    if (ties.every(({ length }) => length === 0)) return kinds;
    for (const [kind, nodes] of ties.entries()) for (const node of nodes) colours[node] = sizes.length + kind;
    stable = refined(uses, { items: colours.slice(0, n), resources: colours.slice(n) }, numberAlike, allowance);
  }
  return [];
}

export function repeatsIn({ items, resources }: Incidences): Repeats {
  const twins = groupBy(range(items.length), (item) => {
    const { x, value, entries } = items[item];
    return `${x}|${value}|${entries.map(({ resource, amount }) => `${resource}:${amount}`).sort()}`;
  });
  const parts = copiesIn(
    twins.map(([item]) => items[item].entries),
    {
      items: numberAlike(twins.map(({ 0: item, length }) => `${length}|${items[item].x}|${items[item].value}`)),
      resources: numberAlike(
        resources.map(({ capacity, isBatch, constraint }) => `${capacity}|${isBatch}|${constraint}`),
      ),
    },
  )
    .map((copies) =>
      copies.map((nodes) => ({
        twins: nodes.filter((node) => node < twins.length).map((node) => twins[node]),
        resources: nodes.filter((node) => node >= twins.length).map((node) => node - twins.length),
      })),
    )
    .filter((copies) => copies.length >= LEAST_COPIES && copies[0].twins.length > 0);
  const repeated = new Set(parts.flat().flatMap((copy) => copy.twins));
  return { fixed: twins.filter((same) => !repeated.has(same)), parts };
}
