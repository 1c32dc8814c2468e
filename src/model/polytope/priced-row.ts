// The LP of a matroid with one more row, on which a solver's time grows faster than the items. Put a price on the row,
// and the greedy set is optimal. The best price is where a set that overfills the row and one that does not are worth
// the same; Newton's method finds it, and the optimum mixes those two sets so that they just fill the row.

import { itemsWhere, repeat, sum } from '../../core/math/arrays.js';
import { divide, ONE, type Rational, ratio, sumBig, ZERO } from '../../core/math/rational.js';
import { GrowingSet } from '../instances/fits.js';
import type { ExactRow, Instance } from '../instances/model.js';

/** Newton's method takes about log n steps. Wherever it stops, the point is feasible and the bound holds. */
const MOST_STEPS = 200;
const RELATIVE_GAP = 1e-13;

interface GreedySet {
  readonly items: readonly number[];
  readonly value: number;
  readonly size: bigint;
}

/** Items of no positive value are left at 0. */
export function optimumWithRow(
  matroid: Instance,
  { items, sizes, capacity }: ExactRow,
  values: readonly number[],
): { exactX: Rational[]; upperBound: number } {
  const { n } = matroid;
  const exactSizes = repeat(n, 0n);
  for (const [position, item] of items.entries()) exactSizes[item] = sizes[position];
  const shares = exactSizes.map((size) => divide(size, capacity));
  const kept = new GrowingSet(matroid);
  const greedyAt = (price: number): GreedySet => {
    const gains = values.map((value, item) => value - price * shares[item]);
    kept.clear();
    for (const item of itemsWhere(n, (own) => gains[own] > 0).sort((left, right) => gains[right] - gains[left]))
      if (kept.hasRoomFor(item)) kept.add(item);
    const chosen = kept.items;
    return {
      items: chosen,
      value: sum(chosen.map((item) => values[item])),
      size: sumBig(chosen.map((item) => exactSizes[item])),
    };
  };
  const boundAt = (price: number, { value, size }: GreedySet): number =>
    value + price * divide(capacity - size, capacity);
  let [over, within]: GreedySet[] = [greedyAt(0), { items: [], value: 0, size: 0n }];
  let upperBound = over.value;
  for (let step = 0; over.size > capacity && step < MOST_STEPS; step++) {
    const price = Math.max(0, (over.value - within.value) / divide(over.size - within.size, capacity));
    const best = greedyAt(price);
    upperBound = Math.min(upperBound, boundAt(price, best));
    if (boundAt(price, best) <= boundAt(price, within) * (1 + RELATIVE_GAP)) break;
    if (best.size > capacity) over = best;
    else within = best;
  }
  const weight = over.size > capacity ? ratio(capacity - within.size, over.size - within.size) : ONE;
  const exactX = repeat(n, ZERO);
  for (const item of over.items) exactX[item] = weight;
  for (const item of within.items) exactX[item] = exactX[item].add(ONE.sub(weight));
  return { exactX, upperBound };
}
