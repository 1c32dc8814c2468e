import { toNumber } from '../../core/math/rational.js';
import { largestSize } from '../parts/largest-size.js';
import { defineScheme } from '../plugin/definition.js';

/**
 * Chekuri, Vondrák and Zenklusen. Monotone. With δ the largest size, an item is lost only if the others total over 1 − δ.
 * In units of δ that is t, their mean is at most μ, and Chernoff's bound applies when t > μ.
 */
export const knapsackAllOrNothing = defineScheme({
  name: 'knapsack-all-or-nothing',
  summary: 'keep a set that fits, and else nothing (Chekuri et al.)',
  family: 'knapsack',
  output: 'set',
  claims: {
    balance({ instance, x, b }) {
      const delta = toNumber(largestSize(instance, x));
      if (delta === 0) return 1;
      const [mu, t] = [b / delta, (1 - delta) / delta];
      return t > mu ? -Math.expm1(t - mu + t * Math.log(mu / t)) : 0;
    },
    formula: '1 − e^−μ(eμ/t)^t, μ = b/δ, t = 1/δ − 1',
    monotone: true,
  },
  structure: { symmetric: true },
  prepare: (instance) => (active) => (instance.fits(active) ? active : []),
});
