import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { subset, subsetChances } from '../math/arrays.js';
import { enclose, type Interval } from '../math/interval.js';
import type { Chances } from './chances.js';

const MOST_SWEPT_ITEMS = 26;
export const canSweep = (chances: Pick<Chances, 'cost'>, free: number, allowance: Allowance, fixed = 0): boolean =>
  free <= MOST_SWEPT_ITEMS && 2 ** free * chances.cost(fixed + free / 2) <= allowance.left;

/** On many items, the fullest set is a small part of a sweep. One that takes more than this share shows that the sweep cannot end. */
const FULLEST_SET = { leastItems: 8, share: 1 / 10 };

/** What the first set of a sweep, which is its fullest, may spend. */
export const fullestSetAllowance = (free: number, allowance: Allowance): Allowance =>
  free < FULLEST_SET.leastItems ? allowance : allowance.part(FULLEST_SET.share * allowance.left);

/**
 * Each item's balancedness, from y(A) on every active set that has a chance. Entries outside the support are
 * undefined; so is the result when the allowance does not reach.
 */
export function sweepBalance(
  chances: Chances,
  { support, x, exactX }: Problem,
  allowance: Allowance,
): Interval[] | undefined {
  const isCertain = (item: number): boolean => exactX[item].d === 1n;
  if (
    !canSweep(chances, support.filter((item) => !isCertain(item)).length, allowance, support.filter(isCertain).length)
  )
    return undefined;
  // Sets are joined from two halves, whose subsets are listed once. Summing half by half also bounds the rounding.
  const free = support.filter((item) => !isCertain(item));
  const middle = free[free.length >> 1] ?? 0;
  const [low, high] = [support.filter((item) => item < middle), support.filter((item) => item >= middle)].map(
    (items) => {
      const uncertain = items.filter((item) => !isCertain(item));
      const certain = items.filter(isCertain);
      return Array.from(subsetChances(uncertain.map((item) => x[item])), (chance, mask) => ({
        chance,
        items: [...certain, ...subset(uncertain, mask)].sort((left, right) => left - right),
      }));
    },
  );
  const { kept } = chances;
  const [seen, unseen, part] = [0, 1, 2].map(() => new Float64Array(x.length));
  const active: number[] = [];
  // The fullest set has the most outcomes, so going down from it meets a lack of allowance early.
  let setAllowance = fullestSetAllowance(free.length, allowance);
  for (const outer of high.reverse()) {
    for (let index = low.length - 1; index >= 0; index--) {
      const inner = low[index];
      let size = 0;
      for (let position = 0; position < inner.items.length; position++) active[size++] = inner.items[position];
      for (let position = 0; position < outer.items.length; position++) active[size++] = outer.items[position];
      while (active.length > size) active.pop();
      if (size === 0) continue;
      if (!chances.compute(active, setAllowance)) return undefined;
      setAllowance = allowance;
      for (let position = 0; position < size; position++)
        part[active[position]] += inner.chance * kept[active[position]];
      if (chances.unexplored > 0)
        for (const item of active) unseen[item] += outer.chance * inner.chance * chances.unexplored;
    }
    for (const item of support) seen[item] += outer.chance * part[item];
    part.fill(0);
  }
  const rounding = chances.rounding + (low.length + high.length + 4 * free.length) * Number.EPSILON;
  const balance: Interval[] = [];
  for (const item of support) balance[item] = enclose(seen[item] / x[item], unseen[item] / x[item], rounding);
  return balance;
}
