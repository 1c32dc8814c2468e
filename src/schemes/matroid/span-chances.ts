import { repeat, subsetChances } from '../../core/math/arrays.js';
import { components } from '../../model/instances/components.js';
import type { Domain } from '../../model/instances/domain.js';
import type { Matroid } from '../../model/instances/model.js';
import { nestedSpans, nestsOf } from './nested-spans.js';
import { MOST_TABLED_ITEMS, rankTable, supportOf } from './rank-table.js';

/** A chance that is at the bound but for floating-point error does not count as above it. */
export const isAbove = (chance: number, bound: number): boolean => chance > bound + 1e-12;

export const SPANS_IN_REACH: Domain<'matroid'> = {
  accepts: (instance, x) =>
    instance.n <= MOST_TABLED_ITEMS ||
    components(instance, supportOf(x)).every(
      (items) => items.length <= MOST_TABLED_ITEMS || nestsOf(instance, items) !== undefined,
    ),
  description: `at most ${MOST_TABLED_ITEMS} items with x > 0 in each connected component that is not laminar, to compute the chance that an item is spanned`,
};

function tabledSpans(ranks: Uint8Array, items: readonly number[], chances: readonly number[], spanned: number[]): void {
  const masses = subsetChances(items.map((item) => chances[item]));
  for (const item of items) spanned[item] = 0;
  for (let mask = 0; mask < masses.length; mask++) {
    if (masses[mask] === 0) continue;
    for (let bit = 0; bit < items.length; bit++)
      if (ranks[mask | (1 << bit)] === ranks[mask & ~(1 << bit)]) spanned[items[bit]] += masses[mask];
  }
}

/**
 * Given each item's chance to be in a random set, the chance for each item of the support that the others in it span
 * it. A chance of 0 deletes an item, and 1 contracts it.
 */
export type SpanChances = (chances: readonly number[]) => number[];

export function spanChances(instance: Matroid, x: readonly number[]): SpanChances {
  const parts = components(instance, supportOf(x)).map((items) => {
    const nests = nestsOf(instance, items);
    if (nests !== undefined) return (chances: readonly number[], into: number[]) => nestedSpans(nests, chances, into);
    const ranks = rankTable(instance, items);
    return (chances: readonly number[], into: number[]) => tabledSpans(ranks, items, chances, into);
  });
  return (chances) => {
    const spanned = repeat(instance.n, 0);
    for (const part of parts) part(chances, spanned);
    return spanned;
  };
}
