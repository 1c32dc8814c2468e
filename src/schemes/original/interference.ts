// Two items interfere by w(i, j) = min(1, Σ (a_ri + a_rj)), over the rows r that hold both. A feasible set that has no
// room for j interferes with it by at least 1 (Lemma A). In any set of items, some j has Σ w(i, j) x_i ≤ 2k, so putting
// the item with the least sum last, again and again, leaves each with at most 2k before it (Lemma B).
// The proofs are in docs/theory/packings.md.

import { range, sum } from '../../core/math/arrays.js';
import type { Domain } from '../../model/instances/domain.js';
import type { Instance } from '../../model/instances/model.js';
import { LeastKey } from '../parts/least-key.js';
import { perPoint } from '../plugin/per-point.js';

/** The rivals of an item j; `weights[place]` is w(`items[place]`, j). */
export interface Rivals {
  readonly items: readonly number[];
  readonly weights: readonly number[];
}

export interface InterferenceOrder {
  /** The items with x > 0. */
  readonly order: readonly number[];
  /** For each of them, its rivals that come before it. */
  readonly earlier: readonly Rivals[];
  /** D, the largest Σ w(i, j) x_i over the items before any j. It is at most 2kb. */
  readonly largestSum: number;
}

/** Each pair takes 16 bytes. */
const MOST_PAIRS = 20_000_000;

export const FEW_PAIRS: Domain<'packing'> = {
  accepts: ({ rows }, x) =>
    sum(
      rows.map(({ items, sizes }) => {
        const count = items.filter((item, place) => x[item] > 0 && sizes[place] > 0).length;
        return (count * (count - 1)) / 2;
      }),
    ) <= MOST_PAIRS,
  description: `at most ${MOST_PAIRS.toLocaleString('en')} pairs of items with x > 0 in a row, summed over the rows, to order the items; knapsack-clocks (one row), packing-tangent and packing-alteration have no such limit`,
};

/** Gives an item's rivals among those that `isLeft` holds at the time, which must only lose items. */
export function rivalsAmong({ n, rows, columns }: Instance, isLeft: readonly boolean[]): (item: number) => Rivals {
  const places = rows.map(({ items, sizes }) =>
    range(items.length).filter((place) => isLeft[items[place]] && sizes[place] > 0),
  );
  const totals = new Float64Array(n);
  return (item) => {
    const items: number[] = [];
    columns[item].rows.forEach((row, entry) => {
      for (const place of places[row]) {
        const other = rows[row].items[place];
        if (other === item || !isLeft[other]) continue;
        if (totals[other] === 0) items.push(other);
        totals[other] += rows[row].sizes[place] + columns[item].sizes[entry];
      }
    });
    const weights = items.map((other) => Math.min(1, totals[other]));
    for (const other of items) totals[other] = 0;
    return { items, weights };
  };
}

/** Σ w(i, j) z_i over these rivals. */
export function weightedSum({ items, weights }: Rivals, z: ArrayLike<number>): number {
  let total = 0;
  for (let place = 0; place < items.length; place++) total += weights[place] * z[items[place]];
  return total;
}

/** Lemma B's order, in O((n + N) log n) for N pairs that share a row, counted in each such row. */
export const interferenceOrder = perPoint((instance: Instance, x): InterferenceOrder => {
  const isLeft = x.map((share) => share > 0);
  const rivalsLeft = rivalsAmong(instance, isLeft);
  const sums = new LeastKey(isLeft.map((left, item) => (left ? weightedSum(rivalsLeft(item), x) : Infinity)));
  const lastFirst: number[] = [];
  const earlier = new Array<Rivals>(instance.n);
  let largestSum = 0;
  for (let last = sums.take(); last !== undefined; last = sums.take()) {
    lastFirst.push(last);
    isLeft[last] = false;
    earlier[last] = rivalsLeft(last);
    const { items, weights } = earlier[last];
    // Summed afresh, so that the floating-point error of the subtractions cannot enter a claim.
    largestSum = Math.max(largestSum, weightedSum(earlier[last], x));
    for (let place = 0; place < items.length; place++) sums.lower(items[place], weights[place] * x[last]);
  }
  return { order: lastFirst.reverse(), earlier, largestSum };
});
