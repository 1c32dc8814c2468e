import { sum } from '../../core/math/arrays.js';
import { defineScheme } from '../plugin/definition.js';
import { perPoint } from '../plugin/per-point.js';

const fairShare = perPoint((_, x) => -Math.expm1(sum(x.map((share) => Math.log1p(-share)))) / sum(x));

/** Feige and Vondrák's fair rule. Monotone, and every item's balancedness is exactly (1 − ∏(1 − x_j))/x(E). */
export const singleItemFair = defineScheme({
  name: 'single-item-fair',
  summary: 'keep one item, equally fairly for all, for sizes above 1/2 (Feige, Vondrák)',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  output: 'set',
  claims: { balance: ({ instance, x }) => fairShare(instance, x), formula: '(1 − ∏(1 − x_j))/x(E)', monotone: true },
  structure: { symmetric: true },
  prepare(_, x) {
    const total = sum(x);
    return (active, random) => {
      if (active.length <= 1) return active;
      const inside = sum(active.map((item) => x[item]));
      const outside = Math.max(0, total - inside);
      return [
        active[random.pick(active.map((item) => (inside - x[item]) / (active.length - 1) + outside / active.length))],
      ];
    };
  },
});
