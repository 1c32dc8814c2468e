import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { subset, subsetChances } from '../math/arrays.js';
import { enclose, type Interval } from '../math/interval.js';
import type { Chances } from './chances.js';

export const MOST_SWEPT_ITEMS = 26;
/** Monotonicity holds y(A) for every set in memory: 176 MB at 20 items, 770 MB at this limit. */
export const MOST_TABULATED_ITEMS = 22;

export const canSweep = (chances: Pick<Chances, 'cost'>, free: number, allowance: Allowance, fixed = 0): boolean =>
  free <= MOST_SWEPT_ITEMS && 2 ** free * chances.cost(fixed + free / 2) <= allowance.left;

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
  for (const outer of high.reverse()) {
    for (let index = low.length - 1; index >= 0; index--) {
      const inner = low[index];
      let size = 0;
      for (let position = 0; position < inner.items.length; position++) active[size++] = inner.items[position];
      for (let position = 0; position < outer.items.length; position++) active[size++] = outer.items[position];
      while (active.length > size) active.pop();
      if (size === 0) continue;
      if (!chances.compute(active, allowance)) return undefined;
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

/** An item and two active sets that hold it, the smaller within the larger. */
export interface NestedPair {
  readonly item: number;
  readonly smaller: readonly number[];
  readonly larger: readonly number[];
}

export interface MonotonicitySweep {
  /** The pair on which y_item(smaller) − y_item(larger) is least, if there are two items. */
  readonly pair?: NestedPair;
  /** Encloses that least difference. */
  readonly drop: Interval;
}

/** Compares y(A) with y(A + i) for every set and item, which suffices for monotonicity. */
export function sweepMonotonicity(
  chances: Chances,
  { support }: Problem,
  allowance: Allowance,
): MonotonicitySweep | undefined {
  const count = support.length;
  if (count > MOST_TABULATED_ITEMS || !canSweep(chances, count, allowance)) return undefined;
  const { kept } = chances;
  const everything = 2 ** count - 1;
  const table = new Float64Array(2 ** count * count);
  const bits: number[] = [];
  const active: number[] = [];
  let [least, worstMask, worstBit, worstAdded, unexplored] = [Infinity, 0, 0, 0, 0];
  for (let mask = everything; mask > 0; mask--) {
    let size = 0;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      bits[size] = 31 - Math.clz32(rest & -rest);
      active[size] = support[bits[size++]];
    }
    while (active.length > size) active.pop();
    if (!chances.compute(active, allowance)) return undefined;
    unexplored = Math.max(unexplored, chances.unexplored);
    const own = mask * count;
    for (let position = 0; position < size; position++) table[own + bits[position]] = kept[active[position]];
    for (let rest = everything & ~mask; rest !== 0; rest &= rest - 1) {
      const added = rest & -rest;
      const larger = (mask | added) * count;
      for (let position = 0; position < size; position++) {
        const drop = table[own + bits[position]] - table[larger + bits[position]];
        if (drop >= least) continue;
        least = drop;
        worstMask = mask;
        worstBit = bits[position];
        worstAdded = added;
      }
    }
  }
  if (least === Infinity) return { drop: { lower: 1, upper: 1 } };
  const doubt = unexplored + 2 * chances.rounding;
  return {
    pair: {
      item: support[worstBit],
      smaller: subset(support, worstMask),
      larger: subset(support, worstMask | worstAdded),
    },
    drop: { lower: least - doubt, upper: least + doubt },
  };
}
