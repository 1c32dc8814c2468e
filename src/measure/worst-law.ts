// The pairwise-independent law that is worst for one item. Its balance is linear in the sets' chances, and so is the demand
// that all sets, each item and each pair have the chances 1, x_i and x_i·x_k. That LP is solved in exact arithmetic,
// because a counterexample states the law, and the verifier checks every pair.

import type { Allowance } from '../core/math/allowance.js';
import { range, subset, sum } from '../core/math/arrays.js';
import { ONE, type Rational, sumRationals, toNumber } from '../core/math/rational.js';
import type { ExactSet, Problem } from '../model/instances/problem.js';
import { ExactCover } from '../model/polytope/exact-cover.js';

const MOST_ITEMS = 14;
/** A chance to be kept enters the LP as a whole number of these. */
export const COST_STEP = 2 ** -44;
/** The price of missing a demand by 1, either way. It is far above what that could gain. */
const PENALTY = 2n ** 72n;
const NO_SET = -1;

/** About the least work of one LP: two pivots for each row. */
export function worstLawWork(items: number): number {
  const rows = 1 + (items * (items + 1)) / 2;
  return items > MOST_ITEMS ? Infinity : 2 * rows * (3 * rows ** 2 + (2 ** items * rows) / 4);
}

/** A cover in which an entry is worth one `PENALTY` from a set, and costs two from anywhere else. */
class PenalisedCover extends ExactCover<number> {
  constructor(demands: readonly Rational[]) {
    super(demands, () => NO_SET);
    this.prices = demands.map(() => 2n * PENALTY);
  }
}

/** `kept` has the item's chance to be kept from each subset of the support, by bit mask. Undefined past the allowance. */
export function worstLaw(
  { support, exactX }: Problem,
  item: number,
  kept: ArrayLike<number>,
  allowance: Allowance,
): { law: ExactSet[]; balance: number } | undefined {
  const bits = range(support.length);
  const moments = [0, ...bits.flatMap((high) => range(high + 1).map((low) => (1 << high) | (1 << low)))];
  const demands = moments.map((mask) =>
    subset(support, mask).reduce((product, other) => product.mul(exactX[other]), ONE),
  );
  const columns = range(2 ** support.length).map((mask) => {
    const rows = range(moments.length).filter((row) => (moments[row] & ~mask) === 0);
    const cost = PENALTY * BigInt(rows.length) + BigInt(Math.round(kept[mask] / COST_STEP));
    return { rows, entries: rows.map(() => 1n), cost, tag: mask };
  });
  const cover = new PenalisedCover(demands);
  if (!cover.optimise(columns, allowance)) return undefined;
  const { solution } = cover;
  if (solution.some(({ tag }) => tag === NO_SET)) return undefined;
  // Every demand is covered, so they are met exactly if their total is.
  const covered = sumRationals(solution.map(({ weight, tag }) => weight.mul(columns[tag].rows.length)));
  if (!covered.equals(sumRationals(demands))) return undefined;
  solution.sort((left, right) => left.tag - right.tag);
  return {
    law: solution.map(({ weight, tag }) => ({ active: subset(support, tag), chance: weight })),
    balance: sum(
      solution.map(({ weight, tag }) => (kept[tag] > 0 ? kept[tag] * toNumber(weight.div(exactX[item])) : 0)),
    ),
  };
}
