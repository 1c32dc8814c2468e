import type { Random } from '../../core/random/random.js';
import { sizeOf } from '../../model/instances/exact-rows.js';
import { isBig, type Knapsack } from '../../model/instances/model.js';
import { perSet } from '../parts/per-set.js';
import { poissonCounts } from '../parts/poisson-counts.js';
import { defineScheme } from '../plugin/definition.js';
import type { ActiveSet } from '../plugin/scheme.js';
import {
  type Bin,
  drawFromCover,
  firstFitCover,
  halvesIn,
  smallCoverBound,
  smallItemCover,
  weightOf,
  wholeBin,
} from './covers.js';
import { poissonBinsBalance } from './poisson-bins-balance.js';

interface Draw {
  /** Each big item, repeated as often as its count. */
  readonly copies: readonly number[];
  readonly small: readonly number[];
  readonly fits: boolean;
  readonly point: number[];
}

function prepareDraw({ exact: [row] }: Knapsack, x: readonly number[]): (active: ActiveSet, random: Random) => Draw {
  const { sizes, capacity } = row;
  const big = sizes.map((size) => isBig(size, capacity));
  const drawCounts = poissonCounts(x);
  const partsOf = perSet(sizes.length, (active) => {
    const small = active.filter((item) => !big[item]);
    const smallSize = sizeOf(small, row);
    const smallBins = small.length > 0 ? smallCoverBound(smallSize, capacity) : 0;
    return { activeBig: active.filter((item) => big[item]), small, smallSize, smallBins };
  });
  return (active, random) => {
    const { activeBig, small, smallSize, smallBins } = partsOf(active);
    const point = drawCounts(activeBig, random);
    const copies: number[] = [];
    for (const item of activeBig) for (let copy = 0; copy < point[item]; copy++) copies.push(item);
    for (const item of small) point[item] = 1;
    const total = sizeOf(copies, row) + smallSize;
    const fits = total <= capacity;
    if (!fits) {
      const binsApart = copies.length + smallBins;
      for (const item of active)
        if (point[item] > 0)
          point[item] /=
            binsApart <= 2 ? binsApart : Math.min(Math.max(2, halvesIn(total - sizes[item], capacity)), binsApart);
    }
    return { copies, small, fits, point };
  };
}

/**
 * Big items draw counts as in Algorithm 3. Each item gets its count over the lesser of two bounds on the bins needed:
 * that of `knapsack-bins`, and that with big and small items packed apart. Monotone and 0.3638-balanced, for all sizes.
 * The proof is in docs/theory/knapsack-bins.md, and poisson-bins-proof.test.ts checks its last inequality.
 */
export const knapsackPoissonBins = defineScheme({
  name: 'knapsack-poisson-bins',
  summary: 'Poisson counts for big items, over the number of bins needed',
  family: 'knapsack',
  output: 'point',
  claims: { balance: 0.3638, monotone: true },
  structure: { symmetric: true },
  prepare(instance, x) {
    const draw = prepareDraw(instance, x);
    return (active, random) => draw(active, random).point;
  },
  /** The lighter of the two covers weighs no more than any item's divisor. */
  prepareSet(instance, x) {
    const draw = prepareDraw(instance, x);
    const [row] = instance.exact;
    // Enumeration varies the last draws first, so most runs need the cover of the run before.
    let last: { items: readonly number[]; cover: readonly Bin[] } = { items: [], cover: [] };
    return (active, random) => {
      const { copies, small, fits, point } = draw(active, random);
      const items = [...copies, ...small];
      if (fits) return items;
      if (items.length !== last.items.length || items.some((item, place) => item !== last.items[place])) {
        const together = firstFitCover(items, row);
        const apart = [...copies.map((item) => wholeBin([item])), ...smallItemCover(small, row)];
        last = { items, cover: weightOf(together) <= weightOf(apart) ? together : apart };
      }
      return drawFromCover(last.cover, point, random);
    };
  },
  marginals: poissonBinsBalance,
});
