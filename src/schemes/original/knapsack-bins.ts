import { repeat } from '../../core/math/arrays.js';
import type { Random } from '../../core/random/random.js';
import { sizeOf } from '../../model/instances/exact-rows.js';
import type { ExactRow } from '../../model/instances/model.js';
import { perSet } from '../parts/per-set.js';
import { defineScheme } from '../plugin/definition.js';
import type { ActiveSet } from '../plugin/scheme.js';
import { type Bin, firstFitCover, halvesIn } from './covers.js';

function sharesIn(active: ActiveSet, row: ExactRow): (item: number) => number {
  const { sizes, capacity } = row;
  const total = sizeOf(active, row);
  return (item) => (total <= capacity ? 1 : 1 / Math.max(2, halvesIn(total - sizes[item], capacity)));
}

/** Pick a bin, and thin it down to the shares. */
function binDraw(bins: readonly Bin[], shareOf: (item: number) => number): (random: Random) => ActiveSet {
  const chances: number[][] = [];
  return (random) => {
    const bin = random.integer(bins.length);
    const { items } = bins[bin];
    chances[bin] ??= items.map((item) => shareOf(item) * bins.length);
    return items.filter((_, place) => random.bernoulli(chances[bin][place]));
  };
}

/** Monotone and (b, 1/2 − b/6)-balanced, so 1/3-balanced, for all sizes. Proved in docs/theory/knapsack-bins.md. */
export const knapsackBins = defineScheme({
  name: 'knapsack-bins',
  summary: 'one over the number of bins that the other items may need',
  family: 'knapsack',
  output: 'point',
  claims: { balance: ({ b }) => 1 / 2 - b / 6, formula: '1/2 − b/6', monotone: true },
  structure: { symmetric: true },
  prepare(instance) {
    return (active) => {
      const [point, shareOf] = [repeat(instance.n, 0), sharesIn(active, instance.exact[0])];
      for (const item of active) point[item] = shareOf(item);
      return point;
    };
  },
  toSet:
    ({ fits, exact: [row] }) =>
    (point, random, active) =>
      fits(active) ? active : binDraw(firstFitCover(active, row), (item) => point[item])(random),
  // The same sets without a vector of n shares, which on a large knapsack costs more than the rest.
  prepareSet({ n, fits, exact: [row] }) {
    const drawFor = perSet(n, (active) => binDraw(firstFitCover(active, row), sharesIn(active, row)));
    return (active, random) => (fits(active) ? active : drawFor(active)(random));
  },
});
