import { repeat, sum } from '../../core/math/arrays.js';
import { slotShare } from '../../core/math/distributions.js';
import type { Knapsack } from '../../model/instances/model.js';
import { roundPairs } from '../parts/pair-rounding.js';
import { defineScheme } from '../plugin/definition.js';
import { perPoint } from '../plugin/per-point.js';
import { slotShares } from './slot-shares.js';

/** Sizes near 0 would allow any k. Fewer slots are always sound, and this many already give 0.9996. */
const MOST_SLOTS = 1_000_000;

/** Class k has k slots and weights 1. Otherwise k is the greatest with all sizes at most 1/(k + 1), and w = (k + 1)a. */
const slotsOf = perPoint(({ n, sizes, exact: [row] }: Knapsack, x): { k: number; weights: number[] } => {
  const copiesThatFit = row.sizes
    .filter((_, item) => x[item] > 0)
    .map((size) => (size > 0n ? Number(row.capacity / size) : Infinity));
  const fewest = copiesThatFit.reduce((least, copies) => Math.min(least, copies), MOST_SLOTS);
  return copiesThatFit.every((copies) => copies === fewest)
    ? { k: fewest, weights: repeat(n, 1) }
    : { k: fewest - 1, weights: sizes.map((size) => Math.min(1, fewest * size)) };
});

const balanceOf = perPoint((instance: Knapsack, x): number => {
  const { k } = slotsOf(instance, x);
  return slotShare(k, k + 1);
});

/**
 * The active items draw Poisson counts, and the first k copies in a random order win. Monotone and F(k, k + 1)-balanced,
 * which in class k is the best possible. The proof is in docs/theory/small-knapsacks.md.
 */
export const knapsackSlots = defineScheme({
  name: 'knapsack-slots',
  summary: 'Poisson copies compete for k slots, for sizes at most 1/2',
  family: 'knapsack',
  domain: { sizeAtMost: 1 / 2 },
  output: 'point',
  claims: { balance: ({ instance, x }) => balanceOf(instance, x), formula: 'F(k, k + 1)', monotone: true },
  structure: { symmetric: true },

  prepare(instance, x) {
    const { k, weights } = slotsOf(instance, x);
    return slotShares(k, weights, x);
  },

  /** As w·y ≤ k, the whole items fit with the last. The exact test only catches floating-point error in a share near 0. */
  toSet(instance, x) {
    const { weights } = slotsOf(instance, x);
    return (y, random, active) => {
      const { whole, last } = roundPairs(active, (item) => y[item], weights, random);
      if (!last || !random.bernoulli(last.share)) return whole;
      return instance.fits([...whole, last.item]) ? [...whole, last.item] : whole;
    };
  },

  /** Every item gets exactly F(k, w·x). */
  marginals(instance, x) {
    const { k, weights } = slotsOf(instance, x);
    return repeat(instance.n, slotShare(k, sum(x.map((share, item) => share * weights[item]))));
  },
});
