import type { Matroid } from '../../instances/model.js';
import { Allowance } from '../../math/allowance.js';
import { range, repeat } from '../../math/arrays.js';
import { divide, ONE, toNumber } from '../../math/rational.js';
import { defineScheme } from '../../plugin/definition.js';
import { type CoverColumn, ExactCover } from '../../polytope/exact-cover.js';
import { perSet } from '../parts/per-set.js';
import { greedy } from './greedy.js';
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
function bestMixture(instance: Matroid, x: readonly number[]): { weight: number; order: number[] }[] {
  const support = supportOf(x);
  const bits = range(support.length);
  const shares = support.map((item) => x[item]);
  const ranks = rankTable(instance, support);
  const columnOf = (order: number[]): CoverColumn<number[]> => ({
    rows: bits,
    entries: balanceInOrder(ranks, shares, order).map((balance) => BigInt(Math.round(balance * STEPS))),
    cost: BigInt(STEPS),
    tag: order,
  });
  const rotation = (first: number): number[] => bits.map((bit) => (first + bit) % bits.length);
  const cover = new ExactCover(repeat(bits.length, ONE), rotation);
  const columns = bits.map((first) => columnOf(rotation(first)));
  for (;;) {
    cover.optimise(columns, new Allowance(Infinity));
    const { prices, determinant } = cover;
    const worth = prices.map((price, bit) => divide(price, determinant) / shares[bit]);
    const column = columnOf(bits.toSorted((left, right) => worth[right] - worth[left]));
    // A gain of a few steps is only their rounding.
    if (cover.gain(column) <= 4n * determinant) break;
    columns.push(column);
  }
  return cover.solution.map(({ weight, tag }) => ({ weight: toNumber(weight), order: tag.map((bit) => support[bit]) }));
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
    const mixture = bestMixture(instance, x);
    const weights = mixture.map(({ weight }) => weight);
    const keptOf = mixture.map(({ order }) =>
      perSet(instance.n, (active) =>
        greedy(
          instance,
          order.filter((item) => active.includes(item)),
        ),
      ),
    );
    return (active, random) => (instance.fits(active) ? active : keptOf[random.pick(weights)](active).slice());
  },
});
