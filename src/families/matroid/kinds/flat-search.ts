// A dependent connected flat holds all the copies of an item or none, so the search runs over sets of classes of
// copies, as bit masks.

import { InputError } from '../../../errors.js';
import type { CappedSet } from '../../../instances/model.js';
import { ascending, groupBy, range, subset } from '../../../math/arrays.js';
import type { IndependentSet } from './kind.js';

/** The search reads the rank of every set of classes: a million of them at this limit. */
export const MOST_DISTINCT_ITEMS = 20;

/** Indexed by mask. */
function rankTable(set: IndependentSet, classes: readonly number[][]): Int32Array {
  const ranks = new Int32Array(2 ** classes.length);
  // The masks that add classes below `top` to `mask` are the next 2^top, and the set holds a basis of `mask`.
  const fill = (mask: number, top: number): void => {
    for (let bit = 0; bit < top; bit++) {
      const copies = classes[bit];
      const start = mask | (1 << bit);
      let added = 0;
      while (added < copies.length && set.add(copies[added])) added++;
      if (added === 0) ranks.copyWithin(start, mask, start);
      else {
        ranks[start] = ranks[mask] + added;
        fill(start, bit);
        while (added > 0) set.remove(copies[--added]);
      }
    }
  };
  fill(0, classes.length);
  return ranks;
}

function isClosed(ranks: Int32Array, mask: number): boolean {
  for (let rest = (ranks.length - 1) ^ mask; rest !== 0; rest &= rest - 1)
    if (ranks[mask | (rest & -rest)] === ranks[mask]) return false;
  return true;
}

/** Classes join one at a time. A component stays apart from the newcomer while its rank adds to that of the rest. */
function isConnected(ranks: Int32Array, mask: number): boolean {
  const isApart = (part: number, whole: number): boolean => ranks[part] + ranks[whole ^ part] === ranks[whole];
  if ((mask & (mask - 1)) === 0) return true;
  for (let rest = mask; rest !== 0; rest &= rest - 1) if (isApart(rest & -rest, mask)) return false;
  let parts: number[] = [];
  for (let [rest, seen] = [mask, 0]; rest !== 0; rest &= rest - 1) {
    seen |= rest & -rest;
    parts = parts.filter((part) => isApart(part, seen));
    parts.push(parts.reduce((others, part) => others ^ part, seen));
  }
  return parts.length === 1;
}

/** `Kind.flats` for any matroid. Items with the same key are copies of each other. */
export function searchFlats(set: IndependentSet, keys: readonly string[]): CappedSet[] {
  const isLoop = keys.map((_, item) => {
    const fits = set.add(item);
    if (fits) set.remove(item);
    return !fits;
  });
  const loops = range(keys.length).filter((item) => isLoop[item]);
  const classes = groupBy(
    range(keys.length).filter((item) => !isLoop[item]),
    (item) => keys[item],
  );
  if (classes.length > MOST_DISTINCT_ITEMS) {
    throw new InputError(
      `${classes.length} items, not counting loops and copies, is past the limit of ${MOST_DISTINCT_ITEMS} for a graphic, transversal or linear matroid; delete some, or give it as a uniform or laminar one, which may have any size`,
    );
  }
  const ranks = rankTable(set, classes);
  const flats: CappedSet[] = loops.length > 0 ? [{ items: loops, capacity: 0 }] : [];
  const bits = range(classes.length);
  for (let mask = 1; mask < ranks.length; mask++) {
    if (!isClosed(ranks, mask) || !isConnected(ranks, mask)) continue;
    const items = subset(bits, mask).flatMap((bit) => classes[bit]);
    if (items.length > ranks[mask]) flats.push({ items: items.sort(ascending), capacity: ranks[mask] });
  }
  return flats;
}
