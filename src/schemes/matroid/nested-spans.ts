// Where the rows are nested, an item is spanned just when one of its rows is full, so the laws of counts suffice. They
// are added up a tree, and the law of the room that the rest leaves is passed back down. A count of m items is nearly
// always within a few √m of its mean, and only that window is kept, so each level of the tree takes linear time.

import { repeat } from '../../core/math/arrays.js';
import type { Matroid } from '../../model/instances/model.js';

/** A row, with the items and the rows directly within it. */
interface Nest {
  readonly capacity: number;
  readonly within: (Nest | number)[];
}

/** The rows of a connected set of items, each before those within it; or undefined if two of them cross. */
export function nestsOf(instance: Matroid, items: readonly number[]): Nest[] | undefined {
  if (instance.outline) return undefined;
  const { columns, exact } = instance;
  const top: Nest = { capacity: items.length, within: [] };
  const known = new Map<number, Nest & { readonly around: Nest }>();
  for (const item of items) {
    let around = top;
    // Rows go by rank, so the outermost is the last.
    for (const row of columns[item].rows.toReversed()) {
      let nest = known.get(row);
      if (!nest) {
        nest = { capacity: Number(exact[row].capacity), within: [], around };
        known.set(row, nest);
        around.within.push(nest);
      }
      if (nest.around !== around) return undefined;
      around = nest;
    }
    around.within.push(item);
  }
  return [top, ...known.values()];
}

/** The law of a count: `masses[i]` is the chance of `least + i`. */
interface Law {
  readonly least: number;
  readonly masses: readonly number[];
}

/** A million nodes that each lose this much still lose less than the last digit of a double. */
const NEGLIGIBLE = 1e-24;

const mostOf = ({ least, masses }: Law): number => least + masses.length - 1;

/** The law of `one + sign · other`, brought within the bounds. */
function combined(one: Law, sign: 1 | -1, other: Law, lowest: number, highest: number): Law {
  const clamp = (count: number): number => Math.max(lowest, Math.min(highest, count));
  const least = clamp(one.least + (sign > 0 ? other.least : -mostOf(other)));
  const masses = repeat(clamp(mostOf(one) + (sign > 0 ? mostOf(other) : -other.least)) - least + 1, 0);
  for (let left = 0; left < one.masses.length; left++) {
    const start = one.least + left + sign * other.least;
    for (let right = 0; right < other.masses.length; right++)
      masses[clamp(start + sign * right) - least] += one.masses[left] * other.masses[right];
  }
  const counts = (mass: number): boolean => mass > NEGLIGIBLE;
  const first = masses.findIndex(counts);
  return { least: least + first, masses: masses.slice(first, masses.findLastIndex(counts) + 1) };
}

/** Some of what lies directly within a row. `law` is that of the rank of its random items. */
interface Node {
  readonly law: Law;
  readonly capacity: number;
  readonly item?: number;
  readonly halves?: readonly [Node, Node];
}

const NOTHING: Node = { law: { least: 0, masses: [1] }, capacity: 0 };

function joined(nodes: readonly Node[], capacity: number): Node {
  if (nodes.length === 1 && nodes[0].capacity <= capacity) return nodes[0];
  const middle = nodes.length >> 1;
  const [left, right] =
    middle === 0
      ? [nodes[0], NOTHING]
      : [joined(nodes.slice(0, middle), capacity), joined(nodes.slice(middle), capacity)];
  return { law: combined(left.law, 1, right.law, 0, capacity), capacity, halves: [left, right] };
}

/** Writes, for each item of the nests, the chance that the other random items span it. */
export function nestedSpans(nests: readonly Nest[], chances: readonly number[], spanned: number[]): void {
  const nodes = new Map<Nest, Node>();
  const nodeOf = (part: Nest | number): Node =>
    typeof part === 'number'
      ? { law: { least: 0, masses: [1 - chances[part], chances[part]] }, capacity: 1, item: part }
      : (nodes.get(part) as Node);
  for (const nest of nests.toReversed()) nodes.set(nest, joined(nest.within.map(nodeOf), nest.capacity));
  const root = nodeOf(nests[0]);
  // With each node, the law of how many of its items the rest leaves room for.
  const waiting: [Node, Law][] = [[root, { least: root.capacity, masses: [1] }]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [{ item, halves }, room] = next;
    if (item !== undefined) spanned[item] = room.least === 0 ? room.masses[0] : 0;
    for (const [side, half] of halves?.entries() ?? []) {
      // Less room than the half's other items always fill is as good as none, and more than they reach is as good as all.
      const [lowest, highest] = [Math.max(0, half.law.least - 1), Math.min(half.capacity, mostOf(half.law) + 1)];
      waiting.push([half, combined(room, -1, (halves as readonly Node[])[1 - side].law, lowest, highest)]);
    }
  }
}
