import { range, repeat, subset, subsetChances } from '../../core/math/arrays.js';
import { sizeOf } from '../../model/instances/exact-rows.js';
import { isBig, type Knapsack } from '../../model/instances/model.js';
import { halvesIn, smallCoverBound } from './covers.js';
import { type ExcessLaw, excessLaw } from './excess-law.js';

/** The work doubles with each small item, and grows about as fast with each big one. */
const MOST_ITEMS = 10;

/**
 * The mean of 1/min(T, U) for an item whose rivals are N big copies and small items of this size. Here U = N + `apart`
 * and T = max(2, N + ⌈2e + 2s⌉), so the excess e matters only while that ceiling is below `apart`.
 */
function meanShare(law: ExcessLaw, smallSize: bigint, capacity: bigint, apart: number): number {
  const { masses } = law;
  let share = 0;
  let counted = law.within(-1n);
  for (let halves = halvesIn(smallSize, capacity); halves < apart; halves++) {
    const chances = law.within(BigInt(halves) * capacity - 2n * smallSize);
    for (let n = 0; n < masses.length; n++)
      share += (chances[n] - counted[n]) / Math.min(Math.max(2, n + halves), n + apart);
    counted = chances;
  }
  for (let n = 0; n < masses.length; n++) share += (masses[n] - counted[n]) / (n + apart);
  return share;
}

/**
 * Each item's balancedness under `knapsack-poisson-bins`. Over R(x) the big items' counts are Poisson, so an item
 * fares as one more copy beside them. The sum is over the sets of small items.
 */
export function poissonBinsBalance({ n, exact: [row] }: Knapsack, x: readonly number[]): number[] | undefined {
  const { sizes, capacity } = row;
  const support = range(n).filter((item) => x[item] > 0);
  if (support.length > MOST_ITEMS) return undefined;
  const big = support.filter((item) => isBig(sizes[item], capacity));
  const small = support.filter((item) => !isBig(sizes[item], capacity));
  // Sizes are doubled, to keep half the capacity whole.
  const law = excessLaw(big.map((item) => ({ excess: 2n * sizes[item] - capacity, mean: x[item] })));
  const balance = repeat(n, 0);
  const setChances = subsetChances(small.map((item) => x[item]));
  // Where a big copy and small items fit together the divisor is 2 but the share is 1, so half that chance is added.
  setChances.forEach((chance, mask) => {
    const size = sizeOf(subset(small, mask), row);
    if (big.length > 0 && chance > 0) {
      const share = meanShare(law, size, capacity, mask === 0 ? 1 : 1 + smallCoverBound(size, capacity));
      for (const item of big)
        balance[item] += chance * (share + (mask > 0 && size + sizes[item] <= capacity ? law.masses[0] / 2 : 0));
    }
    small.forEach((item, bit) => {
      const withItem = mask | (1 << bit);
      const chanceOfOthers = chance + setChances[withItem];
      if (withItem === mask || chanceOfOthers === 0) return;
      const total = size + sizes[item];
      const share = meanShare(law, size, capacity, smallCoverBound(total, capacity));
      balance[item] += chanceOfOthers * (share + law.within(capacity - 2n * total)[1] / 2);
    });
  });
  return balance;
}
