// A dependent connected flat holds all the copies of an item or none, so the search runs over sets of classes of
// copies, as bit masks.

import { ascending, groupBy, range, subset } from '../../../../core/math/arrays.js';
import type { CappedSet, IndependentSet } from '../../../instances/model.js';
import { TooManyRows } from '../../../instances/outline.js';

/** The search reads the rank of every set of classes: a million of them at this limit. */
const MOST_SEARCHED_ITEMS = 20;
/** Of all flats together. As rows, this many take about 250 MB. */
const MOST_ENTRIES = 2_500_000;

const ADVICE = 'a scheme that uses only fits, rank and span needs no rows';

/** Indexed by mask. */
export function rankTable(set: IndependentSet, classes: readonly number[][]): Int32Array {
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

/** The loops, and the other items in classes of copies, which are those with the same key. */
export function classesOf(set: IndependentSet, keys: readonly string[]): { loops: number[]; classes: number[][] } {
  const isLoop = ([item]: readonly number[]): boolean => {
    const fits = set.add(item);
    if (fits) set.remove(item);
    return !fits;
  };
  const all = groupBy(keys.keys(), (item) => keys[item]);
  return { loops: all.filter(isLoop).flat().sort(ascending), classes: all.filter((copies) => !isLoop(copies)) };
}

/** `Kind.flats` for any matroid. */
export function searchFlats(set: IndependentSet, keys: readonly string[]): CappedSet[] {
  const { loops, classes } = classesOf(set, keys);
  if (classes.length > MOST_SEARCHED_ITEMS) {
    throw new TooManyRows(
      `the rows of a graphic, transversal or linear matroid are listed for at most ${MOST_SEARCHED_ITEMS} items, not counting loops and copies, and this one has ${classes.length}; ${ADVICE}`,
    );
  }
  const ranks = rankTable(set, classes);
  const flats: CappedSet[] = loops.length > 0 ? [{ items: loops, capacity: 0 }] : [];
  const bits = range(classes.length);
  let entries = -keys.length;
  for (let mask = 1; mask < ranks.length; mask++) {
    if (!isClosed(ranks, mask) || !isConnected(ranks, mask)) continue;
    const items = subset(bits, mask).flatMap((bit) => classes[bit]);
    if (items.length === ranks[mask]) continue;
    flats.push({ items: items.sort(ascending), capacity: ranks[mask] });
    entries += items.length;
    if (entries > MOST_ENTRIES)
      throw new TooManyRows(
        `the rows of this matroid have more than ${MOST_ENTRIES} entries, too many to list; ${ADVICE}`,
      );
  }
  return flats;
}
