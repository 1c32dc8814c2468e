import { Allowance } from '../../core/math/allowance.js';
import { range, repeat, subset } from '../../core/math/arrays.js';
import { divide, ONE, toNumber } from '../../core/math/rational.js';
import { type CoverColumn, ExactCover } from '../../model/polytope/exact-cover.js';
import { defineScheme } from '../plugin/definition.js';
import { MOST_TABLED_ITEMS, rankTable, supportOf } from './rank-table.js';

/** Balances are rounded to this grid, which is a hundred times finer than the harness's tolerance. */
const STEPS = 2 ** 37;

/** Each item's chance not to be spanned by the active items before it. Items are bits of the table. */
function balanceInOrder(ranks: Uint8Array, x: readonly number[], order: readonly number[]): number[] {
  const balance = repeat(order.length, 0);
  const [sets, masses] = [[0], [1]];
  for (const item of order) {
    for (let state = 0, count = sets.length; state < count; state++) {
      const grown = sets[state] | (1 << item);
      // An item that is spanned changes no span, so only the kept sets are followed.
      if (ranks[grown] === ranks[sets[state]]) continue;
      balance[item] += masses[state];
      sets.push(grown);
      masses.push(masses[state] * x[item]);
      masses[state] *= 1 - x[item];
    }
  }
  return balance;
}

/**
 * Column generation for the least weight of orders that gives each item a balance of 1. Under the LP's prices the best
 * order is by falling price/x, as the greedy algorithm is optimal on a matroid. An LP in doubles would not do: at rank
 * one the claim has no slack.
 */
function bestMixture(ranks: Uint8Array, shares: readonly number[]): { weight: number; order: number[] }[] {
  const bits = range(shares.length);
  const columnOf = (order: number[]): CoverColumn<number[]> => ({
    rows: bits,
    entries: balanceInOrder(ranks, shares, order).map((balance) => BigInt(Math.round(balance * STEPS))),
    cost: BigInt(STEPS),
    tag: order,
  });
  const rotation = (first: number): number[] => bits.map((bit) => (first + bit) % bits.length);
  const cover = new ExactCover(repeat(bits.length, ONE), rotation);
  const betterOrder = (): CoverColumn<number[]> | undefined => {
    const { prices, determinant } = cover;
    const worth = prices.map((price, bit) => divide(price, determinant) / shares[bit]);
    const column = columnOf(bits.toSorted((left, right) => worth[right] - worth[left]));
    // A gain of a few steps is only the error of that grid.
    return cover.gain(column) > 4n * determinant ? column : undefined;
  };
  cover.generate(bits.map(rotation).map(columnOf), betterOrder, new Allowance(Infinity));
  return cover.solution.map(({ weight, tag }) => ({ weight: toNumber(weight), order: tag }));
}

/** The active bits that are not spanned by those before them. */
function greedyInOrder(ranks: Uint8Array, active: number, order: readonly number[]): number {
  let kept = 0;
  for (const bit of order) {
    const grown = kept | (active & (1 << bit));
    if (ranks[grown] > ranks[kept]) kept = grown;
  }
  return kept;
}

/** Chekuri, Vondrák and Zenklusen: the best mixture of greedy orders at x. Monotone, and no scheme is better balanced. */
export const matroidOptimal = defineScheme({
  name: 'matroid-optimal',
  summary: 'the best mixture of greedy orders at x (Chekuri et al.)',
  family: 'matroid',
  domain: {
    accepts: (_, x) => supportOf(x).length <= MOST_TABLED_ITEMS,
    description: `at most ${MOST_TABLED_ITEMS} items with x > 0, to compute the balance of an order`,
  },
  output: 'set',
  claims: { balance: ({ instance: { n } }) => 1 - (1 - 1 / n) ** n, formula: '1 − (1 − 1/n)ⁿ', monotone: true },
  prepare(instance, x) {
    const support = supportOf(x);
    const ranks = rankTable(instance, support);
    const mixture = bestMixture(
      ranks,
      support.map((item) => x[item]),
    );
    const weights = mixture.map(({ weight }) => weight);
    const bitOf = x.map((_, item) => support.indexOf(item));
    return (active, random) => {
      let mask = 0;
      for (const item of active) mask |= 1 << bitOf[item];
      if (ranks[mask] === active.length) return active;
      return subset(support, greedyInOrder(ranks, mask, mixture[random.pick(weights)].order));
    };
  },
});
