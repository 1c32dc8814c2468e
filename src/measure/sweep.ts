import { BUDGETS } from '../budgets.js';
import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { withItem } from '../math/arrays.js';
import { enclose, type Interval } from '../math/interval.js';
import type { Chances } from './chances.js';

const MOST_SWEPT_ITEMS = 26;
export const canSweep = (chances: Pick<Chances, 'cost'>, free: number, allowance: Allowance, fixed = 0): boolean =>
  free <= MOST_SWEPT_ITEMS && 2 ** free * chances.cost(fixed + free / 2) <= allowance.left;

/** What the first set of a sweep, which is its fullest, may spend. */
export const fullestSetAllowance = (free: number, allowance: Allowance): Allowance =>
  free < BUDGETS.fullestSet.leastItems ? allowance : allowance.part(BUDGETS.fullestSet.share * allowance.left);

interface WeightedSet {
  readonly chance: number;
  readonly items: readonly number[];
}

const isCertain = ({ x, exactX }: Problem, item: number): boolean => x[item] === 1 && exactX[item].d === 1n;

/** The values that R(x) can take on some ascending items, the fullest first. */
function activeSetsOn(problem: Problem, items: readonly number[]): WeightedSet[] {
  const sets: WeightedSet[] = [{ chance: 1, items: items.filter((item) => isCertain(problem, item)) }];
  for (const item of items) {
    if (isCertain(problem, item)) continue;
    const share = problem.x[item];
    for (let index = 0, count = sets.length; index < count; index++) {
      const without = sets[index];
      sets.push({ chance: without.chance * share, items: withItem(without.items, item) });
      sets[index] = { chance: without.chance * (1 - share), items: without.items };
    }
  }
  return sets.reverse();
}

/** By item, the sum of Pr[A] · y(A) over active sets A, and of the part of it that was left unexplored. */
class BalanceSums {
  readonly seen: Float64Array;
  readonly unseen: Float64Array;
  private readonly part: Float64Array;
  private readonly active: number[] = [];

  constructor(
    private readonly chances: Chances,
    private readonly support: readonly number[],
    /** For the next set only; `allowance` is for the rest. */
    private nextAllowance: Allowance,
    private readonly allowance: Allowance,
  ) {
    const { length } = chances.kept;
    this.seen = new Float64Array(length);
    this.unseen = new Float64Array(length);
    this.part = new Float64Array(length);
  }

  /** Adds the union of `high` with each of `lows`. False if the allowance ran out. */
  add(lows: readonly WeightedSet[], high: WeightedSet): boolean {
    const { chances, support, active, part, seen, unseen } = this;
    const { kept } = chances;
    for (let index = 0; index < lows.length; index++) {
      const low = lows[index];
      let size = 0;
      for (let position = 0; position < low.items.length; position++) active[size++] = low.items[position];
      for (let position = 0; position < high.items.length; position++) active[size++] = high.items[position];
      while (active.length > size) active.pop();
      if (size === 0) continue;
      if (!chances.compute(active, this.nextAllowance)) return false;
      this.nextAllowance = this.allowance;
      for (let position = 0; position < size; position++) part[active[position]] += low.chance * kept[active[position]];
      if (chances.unexplored > 0)
        for (const item of active) unseen[item] += high.chance * low.chance * chances.unexplored;
    }
    for (const item of support) {
      seen[item] += high.chance * part[item];
      part[item] = 0;
    }
    return true;
  }
}

/**
 * Each item's balancedness, from y(A) on every active set that has a chance. Entries outside the support are
 * undefined; so is the result when the allowance does not reach.
 */
export function sweepBalance(chances: Chances, problem: Problem, allowance: Allowance): Interval[] | undefined {
  const { support, x } = problem;
  const free = support.filter((item) => !isCertain(problem, item));
  if (!canSweep(chances, free.length, allowance, support.length - free.length)) return undefined;
  // Sets are joined from two halves, whose subsets are listed once. Summing half by half also bounds the rounding.
  const middle = Math.max(0, support.indexOf(free[free.length >> 1]));
  const lows = activeSetsOn(problem, support.slice(0, middle));
  const highs = activeSetsOn(problem, support.slice(middle));
  // The fullest set has the most outcomes, so going down from it meets a lack of allowance early.
  const sums = new BalanceSums(chances, support, fullestSetAllowance(free.length, allowance), allowance);
  for (const high of highs) if (!sums.add(lows, high)) return undefined;
  const rounding = chances.rounding + (lows.length + highs.length + 4 * free.length) * Number.EPSILON;
  const balance: Interval[] = [];
  for (const item of support) balance[item] = enclose(sums.seen[item] / x[item], sums.unseen[item] / x[item], rounding);
  return balance;
}
