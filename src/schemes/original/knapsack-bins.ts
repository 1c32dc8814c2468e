import { defineScheme } from '../../plugin/definition.js';
import { zeroVectors } from '../parts/points.js';
import { firstFitCover, halvesIn } from './covers.js';

/** Monotone and (b, 1/2 − b/6)-balanced, so 1/3-balanced, for all sizes. The proof is in docs/knapsack-bins.md. */
export const knapsackBins = defineScheme({
  name: 'knapsack-bins',
  summary: 'one over the number of bins that the other items may need',
  family: 'knapsack',
  output: 'point',
  claims: { balance: ({ b }) => 1 / 2 - b / 6, formula: '1/2 − b/6', monotone: true },
  structure: { symmetric: true },
  prepare(instance) {
    const [{ sizes, capacity }] = instance.exact;
    const zeros = zeroVectors(instance.n);
    return (active) => {
      let total = 0n;
      for (const item of active) total += sizes[item];
      const point = zeros();
      for (const item of active)
        point[item] = total <= capacity ? 1 : 1 / Math.max(2, halvesIn(total - sizes[item], capacity));
      return point;
    };
  },
  /** Pick a bin, and thin it down to the point. */
  toSet: (instance) => (point, random, active) => {
    if (instance.fits(active)) return active;
    const bins = firstFitCover(active, instance.exact[0]);
    return bins[random.integer(bins.length)].items.filter((item) => random.bernoulli(point[item] * bins.length));
  },
});
