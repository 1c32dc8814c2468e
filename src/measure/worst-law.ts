// The pairwise-independent law that is worst for one item. The items are in classes of equal x, and the law says how many
// of each class are active; with a class for each item that is any law at all. The item's balance is linear in the
// chances of the counts, and so is the demand that each item and each pair have the chances x_i and x_i·x_k. That LP is
// solved in exact arithmetic, because a counterexample states the law, and the verifier checks every pair.

import type { Allowance } from '../core/math/allowance.js';
import { groupBy, oneOfEach, range, sortedBy, sum } from '../core/math/arrays.js';
import { ONE, type Rational, sumRationals } from '../core/math/rational.js';
import type { ExactSet } from '../model/instances/problem.js';
import { ExactCover } from '../model/polytope/exact-cover.js';
import { type Block, designSize, pairDesign } from './pair-designs.js';

export type Classes = readonly (readonly number[])[];

/** How many items of each class are active, and the chance of that. `index` is their place in `allCounts`. */
export interface ExactCounts {
  readonly index: number;
  readonly counts: readonly number[];
  readonly chance: Rational;
}

const MOST_COLUMNS = 2 ** 14;
/** A chance to be kept enters the LP as a whole number of these. */
export const COST_STEP = 2 ** -44;
/** The price of missing a demand by 1, either way. It is far above what that could gain. */
const PENALTY = 2n ** 72n;
const NO_SET = -1;

export const columnCount = (classes: Classes): number => classes.reduce((count, { length }) => count * (length + 1), 1);

/** The first class counts fastest, so with one item a class the index is a bit mask. */
export const allCounts = (classes: Classes): number[][] =>
  Array.from(oneOfEach(classes.map(({ length }) => range(length + 1)).reverse()), (counts) => counts.reverse());

/** The classes of no item, of one and of two. The LP has a row for each. */
const momentsOf = (classes: Classes): number[][] => [
  [],
  ...classes.flatMap(({ length }, high) => [
    ...range(high).map((low) => [low, high]),
    [high],
    ...(length > 1 ? [[high, high]] : []),
  ]),
];

/** The ways to pick distinct items from the moment's classes, if those have so many. */
const waysToPick = ([one, other]: readonly number[], counts: readonly number[]): number =>
  (counts[one] ?? 1) * (other === undefined ? 1 : counts[other] - Number(one === other));

/** About the least work of one LP: two pivots for each row. */
export function worstLawWork(classes: Classes): number {
  const columns = columnCount(classes);
  if (columns > MOST_COLUMNS) return Infinity;
  const rows = momentsOf(classes).length;
  return 2 * rows * (3 * rows ** 2 + (columns * rows) / 4);
}

/** A cover in which an entry is worth one `PENALTY` from a set, and costs two from anywhere else. */
class PenalisedCover extends ExactCover<number> {
  constructor(demands: readonly Rational[]) {
    super(demands, () => NO_SET);
    this.prices = demands.map(() => 2n * PENALTY);
  }
}

/** `kept` has the item's chance to be kept at each of `allCounts`. Undefined past the allowance. */
export function worstCounts(
  classes: Classes,
  exactX: readonly Rational[],
  kept: ArrayLike<number>,
  allowance: Allowance,
): ExactCounts[] | undefined {
  const moments = momentsOf(classes);
  const sizes = classes.map(({ length }) => length);
  const demands = moments.map((moment) =>
    moment.reduce((product, own) => product.mul(exactX[classes[own][0]]), ONE).mul(waysToPick(moment, sizes)),
  );
  const everyCounts = allCounts(classes);
  const columns = everyCounts.map((counts, index) => {
    const ways = moments.map((moment) => waysToPick(moment, counts));
    const rows = range(moments.length).filter((row) => ways[row] > 0);
    const cost = PENALTY * BigInt(sum(ways)) + BigInt(Math.round(kept[index] / COST_STEP));
    return { rows, entries: rows.map((row) => BigInt(ways[row])), cost, tag: index, total: sum(ways) };
  });
  const cover = new PenalisedCover(demands);
  if (!cover.optimise(columns, allowance)) return undefined;
  const { solution } = cover;
  if (solution.some(({ tag }) => tag === NO_SET)) return undefined;
  // Every demand is covered, so they are met exactly if their total is.
  const covered = sumRationals(solution.map(({ weight, tag }) => weight.mul(columns[tag].total)));
  if (!covered.equals(sumRationals(demands))) return undefined;
  return solution
    .sort((left, right) => left.tag - right.tag)
    .map(({ weight, tag }) => ({ index: tag, counts: everyCounts[tag], chance: weight }));
}

/** An upper bound on the sets of `statedSets`. */
export const setCount = (classes: Classes, law: readonly ExactCounts[]): number =>
  sum(law.map(({ counts }) => counts.reduce((sets, count, own) => sets * designSize(classes[own].length, count), 1)));

/** The sets that stand for some counts. Each has a block from each class, and its chance is the product of theirs. */
export function* setsWith(
  classes: Classes,
  counts: readonly number[],
): Generator<{ active: number[]; blocks: Block[] }> {
  for (const blocks of oneOfEach(counts.map((count, own) => pairDesign(classes[own].length, count))))
    yield { active: sortedBy(blocks.flatMap(({ places }, own) => places.map((place) => classes[own][place]))), blocks };
}

/** The law set by set. */
export function statedSets(classes: Classes, law: readonly ExactCounts[]): ExactSet[] {
  const sets = law.flatMap(({ counts, chance }) =>
    Array.from(setsWith(classes, counts), ({ active, blocks }) => ({
      active,
      chance: blocks.reduce((product, block) => (block.weight === 1 ? product : product.mul(block.chance)), chance),
    })),
  );
  return groupBy(sets, ({ active }) => active.join()).map((same) =>
    same.length === 1 ? same[0] : { active: same[0].active, chance: sumRationals(same.map(({ chance }) => chance)) },
  );
}
