import type { ExactRow, Knapsack } from '../../instances/model.js';
import { defineScheme } from '../../plugin/definition.js';
import type { ActiveSet } from '../../plugin/scheme.js';
import type { Random } from '../../random/random.js';
import { zeroVectors } from '../parts/points.js';
import { firstFitCover, halvesIn, sizeOf } from './covers.js';

function sharesIn(active: ActiveSet, row: ExactRow): (item: number) => number {
  const { sizes, capacity } = row;
  const total = sizeOf(active, row);
  return (item) => (total <= capacity ? 1 : 1 / Math.max(2, halvesIn(total - sizes[item], capacity)));
}

/** Pick a bin, and thin it down to the shares. */
function drawBin(instance: Knapsack, active: ActiveSet, shareOf: (item: number) => number, random: Random): ActiveSet {
  const bins = firstFitCover(active, instance.exact[0]);
  return bins[random.integer(bins.length)].items.filter((item) => random.bernoulli(shareOf(item) * bins.length));
}

/** Monotone and (b, 1/2 − b/6)-balanced, so 1/3-balanced, for all sizes. The proof is in docs/knapsack-bins.md. */
export const knapsackBins = defineScheme({
  name: 'knapsack-bins',
  summary: 'one over the number of bins that the other items may need',
  family: 'knapsack',
  output: 'point',
  claims: { balance: ({ b }) => 1 / 2 - b / 6, formula: '1/2 − b/6', monotone: true },
  structure: { symmetric: true },
  prepare(instance) {
    const zeros = zeroVectors(instance.n);
    return (active) => {
      const [point, shareOf] = [zeros(), sharesIn(active, instance.exact[0])];
      for (const item of active) point[item] = shareOf(item);
      return point;
    };
  },
  toSet: (instance) => (point, random, active) =>
    instance.fits(active) ? active : drawBin(instance, active, (item) => point[item], random),
  // The same sets without a vector of n shares, which on a large knapsack costs more than the rest.
  prepareSet: (instance) => (active, random) =>
    instance.fits(active) ? active : drawBin(instance, active, sharesIn(active, instance.exact[0]), random),
});
