import { defineScheme } from '../../plugin/definition.js';
import { firstFit } from '../parts/first-fit.js';
import { zeroVectors } from '../parts/points.js';

/** Monotone and (b, 1/2 − b/6)-balanced, so 1/3-balanced, for all sizes. The proof is in docs/schemes.md. */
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
      // In integers: one rounding error at a whole number would change the ceiling.
      const binsFor = (item: number): number => Number((2n * (total - sizes[item]) + capacity - 1n) / capacity);
      const point = zeros();
      for (const item of active) point[item] = total <= capacity ? 1 : 1 / Math.max(2, binsFor(item));
      return point;
    };
  },
  /** The largest item gets a bin of its own and the rest go first-fit. Pick a bin, and thin it down to the point. */
  toSet: (instance) => (point, random, active) => {
    if (instance.fits(active)) return active;
    const [{ sizes, capacity }] = instance.exact;
    const largest = active.reduce((best, item) => (sizes[item] > sizes[best] ? item : best));
    const bins = [
      [largest],
      ...firstFit(
        active.filter((item) => item !== largest),
        sizes,
        capacity,
      ),
    ];
    return bins[random.integer(bins.length)].filter((item) => random.bernoulli(point[item] * bins.length));
  },
});
