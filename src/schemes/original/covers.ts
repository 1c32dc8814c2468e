import { ascending, compareBig, range, repeat, sum } from '../../core/math/arrays.js';
import { divide } from '../../core/math/rational.js';
import type { Random } from '../../core/random/random.js';
import { sizeOf } from '../../model/instances/exact-rows.js';
import type { ExactRow } from '../../model/instances/model.js';
import { firstFit } from '../parts/first-fit.js';
import type { Output } from '../plugin/scheme.js';

/** A feasible set with a weight. A cover is a list of them in which each item's bins weigh at least 1. */
export interface Bin {
  readonly items: readonly number[];
  readonly weight: number;
}

export const wholeBin = (items: readonly number[]): Bin => ({ items, weight: 1 });
export const weightOf = (cover: readonly Bin[]): number => sum(cover.map(({ weight }) => weight));

/** ⌈2s⌉ for the size s. In integers: one floating-point error at a whole number would change the ceiling. */
export const halvesIn = (size: bigint, capacity: bigint): number => Number((2n * size + capacity - 1n) / capacity);

/** The largest item alone, and the rest, of size s, first-fit: at most max(2, ⌈2s⌉) bins. An item may be repeated. */
export function firstFitCover(items: readonly number[], { sizes, capacity }: ExactRow): Bin[] {
  const largest = items.reduce((best, item) => (sizes[item] > sizes[best] ? item : best));
  return [[largest], ...firstFit(items.toSpliced(items.indexOf(largest), 1), sizes, capacity)].map(wholeBin);
}

/** For each bin, the groups that it leaves out, by falling size. Each group is in 2 of the 3 bins, or 3 of the 5. */
const ONE_OF_THREE = { weight: 1 / 2, omitted: [[0], [1], [2]] };
const LARGEST_OR_TWO_OF_THREE = { weight: 1 / 3, omitted: [[0], [0], [1, 2], [2, 3], [3, 1]] };
const TWO_OF_FIVE = { weight: 1 / 3, omitted: [0, 1, 2, 3, 4].map((group) => [group, (group + 1) % 5]) };

/** Small items that total between 1 and 4/3 form three to five groups of size at most 1/2. */
function slightOverflowCover(items: readonly number[], row: ExactRow): Bin[] {
  const groups = firstFit(items, row.sizes, row.capacity / 2n).sort((left, right) =>
    compareBig(sizeOf(right, row), sizeOf(left, row)),
  );
  const oneIsEnough = groups.length === 3 || 4n * sizeOf(items, row) <= 5n * row.capacity;
  const { weight, omitted } = oneIsEnough ? ONE_OF_THREE : groups.length === 4 ? LARGEST_OR_TWO_OF_THREE : TWO_OF_FIVE;
  return omitted.map((out) => ({ items: groups.filter((_, group) => !out.includes(group)).flat(), weight }));
}

/** The most that `smallItemCover` weighs on items that total s: 1 if they fit, and else 3s/2. */
export const smallCoverBound = (size: bigint, capacity: bigint): number =>
  size <= capacity ? 1 : divide(3n * size, 2n * capacity);

/** Lemma D.1 made explicit: a cover of items of size at most 1/2. */
export function smallItemCover(items: readonly number[], row: ExactRow): Bin[] {
  const { sizes, capacity } = row;
  const largestFirst = items.toSorted((left, right) => compareBig(sizes[right], sizes[left]));
  // Every bin but the last is over 2/3 full, so only the last two can weigh too much.
  const bins = firstFit(largestFirst, sizes, capacity);
  const lastTwo = bins.slice(-2).flat();
  if (bins.length < 2 || 3n * sizeOf(lastTwo, row) >= 4n * capacity) return bins.map(wholeBin);
  return [...bins.slice(0, -2).map(wholeBin), ...slightOverflowCover(lastTwo, row)];
}

/** Picks a bin by weight and thins it down to the point, which the cover, scaled to weight 1, must dominate. */
export function drawFromCover(cover: readonly Bin[], point: Output, random: Random): number[] {
  const covered = new Map<number, number>();
  for (const { items, weight } of cover) for (const item of items) covered.set(item, (covered.get(item) ?? 0) + weight);
  const total = weightOf(cover);
  const { items } = cover[random.pick(cover.map(({ weight }) => weight))];
  return items.filter((item) => random.bernoulli((point[item] * total) / (covered.get(item) as number)));
}

/**
 * A feasible subset of small items that holds each with chance exactly 1/`smallCoverBound`. Runs of neighbours are first
 * joined into items of size at most 1/2, which leaves a few to pack however many tiny ones there are.
 */
export function drawSmallItems(items: readonly number[], { sizes, capacity }: ExactRow, random: Random): number[] {
  const half = capacity / 2n;
  const [starts, runSizes] = [[0], [0n]];
  items.forEach((item, place) => {
    const joined = runSizes[runSizes.length - 1] + sizes[item];
    if (joined <= half) runSizes[runSizes.length - 1] = joined;
    else {
      starts.push(place);
      runSizes.push(sizes[item]);
    }
  });
  const runs: ExactRow = { items: range(starts.length), sizes: runSizes, capacity };
  const shares = repeat(starts.length, 1 / smallCoverBound(sizeOf(runs.items, runs), capacity));
  const kept = drawFromCover(smallItemCover(runs.items, runs), shares, random).sort(ascending);
  const [first = [], ...others] = kept.map((run) => items.slice(starts[run], starts[run + 1]));
  return first.concat(...others);
}
