import { repeat, sum } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import { poissonCounts, shareIntegrand } from '../parts/poisson-counts.js';
import { defineScheme } from '../plugin/definition.js';

/** Algorithm 5: Algorithm 3 with all items rivals. Monotone and (1 − e⁻²)/2-balanced on big items (Lemma 4.4). */
export const knapsackBig = defineScheme({
  name: 'knapsack-big',
  aliases: ['algorithm-5'],
  summary: 'share by Poisson counts, for sizes above 1/2',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  output: 'point',
  claims: { balance: poissonShare(2), formula: '(1 − e^−2)/2', monotone: true },
  structure: { symmetric: true },
  prepare(_, x) {
    const drawCounts = poissonCounts(x);
    return (active, random) => {
      const point = drawCounts(active, random);
      const total = sum(point);
      if (total > 0) for (const item of active) point[item] /= total;
      return point;
    };
  },
  toSet: () => (point, random, active) => {
    const shares = active.map((item) => point[item]);
    return sum(shares) > 0 ? [active[random.pick(shares)]] : [];
  },
  marginals({ n }, x) {
    const integrand = shareIntegrand(x, n);
    const product = new Float64Array(integrand.nodes);
    return (active) => {
      product.fill(1);
      for (const item of active) {
        const factors = integrand.rival(item);
        for (let node = 0; node < product.length; node++) product[node] *= factors[node];
      }
      const point = repeat(n, 0);
      for (const item of active) {
        const own = integrand.own(item);
        const ownFactors = integrand.rival(item);
        for (let node = 0; node < product.length; node++) point[item] += (own[node] * product[node]) / ownFactors[node];
      }
      return point;
    };
  },
});
