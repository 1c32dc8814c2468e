import type { Allowance } from '../core/math/allowance.js';
import { enclose, type Interval } from '../core/math/interval.js';
import type { Problem } from '../model/instances/problem.js';
import { lawOf } from '../model/law/law-of.js';
import { type Chances, chanceInterval } from './chances.js';
import type { Chance } from './measurement.js';

const MOST_SETS = 2 ** 26;

export const canVisitAllSets = (chances: Pick<Chances, 'cost'>, free: number, allowance: Allowance): boolean =>
  2 ** free <= MOST_SETS && 2 ** free * chances.cost(free / 2) <= allowance.left;

/**
 * Each item's balancedness, from y(A) on every active set that has a chance. Entries outside the support are
 * undefined; so is the result when the allowance does not reach.
 */
export function balanceOverAllSets(chances: Chances, problem: Problem, allowance: Allowance): Interval[] | undefined {
  const { support, x } = problem;
  const law = lawOf(problem);
  const { sets, meanSize } = law.extent();
  if (sets > MOST_SETS || sets * chances.cost(meanSize) > allowance.left) return undefined;
  const { kept } = chances;
  const [seen, unseen, block] = [0, 0, 0].map(() => new Float64Array(x.length));
  // Summing in blocks bounds the floating-point error by the root of the number of sets.
  const blockSize = Math.ceil(Math.sqrt(sets));
  let inBlock = 0;
  const endBlock = (): void => {
    for (const item of support) seen[item] += block[item];
    block.fill(0);
    inBlock = 0;
  };
  // The fullest set has the most outcomes, so going down from it meets a lack of allowance early.
  const isFinished = law.everySet((active, chance) => {
    if (active.length === 0) return true;
    if (!chances.compute(active, allowance)) return false;
    for (const item of active) block[item] += chance * kept[item];
    if (chances.unexplored > 0) for (const item of active) unseen[item] += chance * chances.unexplored;
    if (++inBlock === blockSize) endBlock();
    return true;
  });
  if (!isFinished) return undefined;
  endBlock();
  const error = chances.floatError + (2 * blockSize + 4 * Math.log2(sets)) * Number.EPSILON;
  const balance: Interval[] = [];
  for (const item of support) balance[item] = enclose(seen[item] / x[item], unseen[item] / x[item], error);
  return balance;
}

/** By item: y(A) on one active set, its drop to a larger one, or else the balancedness. Undefined when the allowance does not reach. */
export function intervalsOf(
  chances: Chances,
  { active, larger }: Pick<Chance, 'active' | 'larger'>,
  allowance: Allowance,
): Interval[] | undefined {
  if (!active) return balanceOverAllSets(chances, chances.problem, allowance);
  // The larger set has more outcomes, so it meets a lack of allowance first.
  const inLarger = larger && intervalsOf(chances, { active: larger }, allowance);
  if ((larger && !inLarger) || !chances.compute(active, allowance)) return undefined;
  const intervals: Interval[] = [];
  for (const item of active) {
    const own = chanceInterval(chances, item);
    intervals[item] = inLarger
      ? { lower: own.lower - inLarger[item].upper, upper: own.upper - inLarger[item].lower }
      : own;
  }
  return intervals;
}
