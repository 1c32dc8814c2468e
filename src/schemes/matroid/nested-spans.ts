// Where the rows are nested, an item is spanned just when one of its rows is full, so the laws of counts suffice.

import type { Matroid } from '../../instances/model.js';
import { repeat } from '../../math/arrays.js';

/** An item, or the items and rows directly within a row. */
export type Nest = number | { readonly capacity: number; readonly within: Nest[] };

/** The rows of a connected set of items as a tree, or undefined if two of them cross. */
export function nestOf({ columns, exact }: Matroid, items: readonly number[]): Nest | undefined {
  const top: Nest[] = [];
  const known = new Map<number, { within: Nest[]; siblings: Nest[] }>();
  for (const item of items) {
    let siblings = top;
    // Rows go by rank, so the outermost is the last.
    for (const row of columns[item].rows.toReversed()) {
      let place = known.get(row);
      if (!place) {
        place = { within: [], siblings };
        known.set(row, place);
        siblings.push({ capacity: Number(exact[row].capacity), within: place.within });
      }
      if (place.siblings !== siblings) return undefined;
      siblings = place.within;
    }
    siblings.push(item);
  }
  return top.length === 1 ? top[0] : undefined;
}

/** A nest with its lists halved again and again. `law` is that of the rank of its random items. */
interface Node {
  readonly law: readonly number[];
  readonly item?: number;
  readonly halves?: readonly [Node, Node];
}

function nodeOf(nests: readonly Nest[], capacity: number, chances: readonly number[]): Node {
  const [first] = nests;
  if (nests.length === 1) {
    if (typeof first === 'number') return { law: [1 - chances[first], chances[first]], item: first };
    return nodeOf(first.within, Math.min(capacity, first.capacity), chances);
  }
  const middle = nests.length >> 1;
  const [left, right] = [nests.slice(0, middle), nests.slice(middle)].map((half) => nodeOf(half, capacity, chances));
  const law = repeat(Math.min(capacity + 1, left.law.length + right.law.length - 1), 0);
  for (let one = 0; one < left.law.length; one++)
    for (let other = 0; other < right.law.length; other++)
      law[Math.min(capacity, one + other)] += left.law[one] * right.law[other];
  return { law, halves: [left, right] };
}

/** `room` is the law of how many of the node's items the rest leaves room for. */
function descend({ law, item, halves }: Node, room: readonly number[], spanned: number[]): void {
  if (item !== undefined) spanned[item] = room[0];
  for (const [side, half] of (halves ?? []).entries()) {
    const taken = (halves as readonly Node[])[1 - side].law;
    const left = repeat(half.law.length, 0);
    for (let places = 0; places < room.length; places++) {
      const usable = Math.min(places, law.length - 1);
      for (let count = 0; count < taken.length; count++)
        left[Math.max(0, Math.min(left.length - 1, usable - count))] += room[places] * taken[count];
    }
    descend(half, left, spanned);
  }
}

/** Writes, for each item of the nest, the chance that the other random items span it. */
export function nestedSpans(nest: Nest, chances: readonly number[], spanned: number[]): void {
  const root = nodeOf([nest], Infinity, chances);
  const allRoom = root.law.map((_, places) => Number(places === root.law.length - 1));
  descend(root, allRoom, spanned);
}
