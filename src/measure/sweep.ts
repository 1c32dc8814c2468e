import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { leastBy, range, subset, subsetChances } from '../math/arrays.js';
import { around, enclose, type Interval } from '../math/interval.js';
import type { Chances } from './chances.js';

const MOST_SWEPT_ITEMS = 26;
/** Monotonicity holds y(A) for every set in memory: 42 MB at 20 items, 185 MB at this limit. */
const MOST_TABULATED_ITEMS = 22;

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

/** Chances are stored in steps of a quarter of the tolerance, which takes half the memory of doubles. */
const STEPS = 2 ** 32 - 1;
const toSteps = (chance: number): number => (chance <= 0 ? 0 : chance >= 1 ? STEPS : chance * STEPS + 0.5);

/** A mask without one of its bits, and back with that bit set. */
const without = (mask: number, bit: number): number => (mask & ((1 << bit) - 1)) | ((mask >> (bit + 1)) << bit);
const including = (rest: number, bit: number): number =>
  (rest & ((1 << bit) - 1)) | (1 << bit) | ((rest >> bit) << (bit + 1));

/** In one item's table, the set and the added bit at which its chance drops least. Each pass reads memory in order. */
function leastDrop(table: Uint32Array): { drop: number; set: number; added: number } {
  let drop = Infinity;
  let set = 0;
  let added = 0;
  const length = table.length | 0;
  for (let step = 1; step < length; step <<= 1) {
    for (let index = 0; index < length; index = (index + step + 1) & ~step) {
      const difference = table[index] - table[index + step];
      if (difference >= drop) continue;
      drop = difference;
      set = index;
      added = step;
    }
  }
  return { drop, set, added };
}

/** Compares y(A) with y(A + i) for every set and item, which suffices for monotonicity. */
export function sweepMonotonicity(
  chances: Chances,
  { support }: Problem,
  allowance: Allowance,
): MonotonicitySweep | undefined {
  const count = support.length;
  if (count < 2) return { drop: { lower: 1, upper: 1 } };
  if (count > MOST_TABULATED_ITEMS || !canSweep(chances, count, allowance)) return undefined;
  const { kept } = chances;
  const sets = 1 << (count - 1);
  // The padding keeps the items' tables from all falling on the same cache lines.
  const stride = sets + (count > 8 ? 24 : 0);
  const tables = new Uint32Array(stride * count);
  let unexplored = 0;
  const active = support.slice();
  const bits = range(count);
  const record = (mask: number): boolean => {
    let size = 0;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      bits[size] = 31 - Math.clz32(rest & -rest);
      active[size] = support[bits[size++]];
    }
    while (active.length > size) active.pop();
    if (!chances.compute(active, allowance)) return false;
    for (let position = 0; position < size; position++)
      tables[bits[position] * stride + without(mask, bits[position])] = toSteps(kept[active[position]]);
    return true;
  };
  for (let mask = 2 * sets - 1; mask > 0; mask--) {
    if (!record(mask)) return undefined;
    if (chances.unexplored > unexplored) unexplored = chances.unexplored;
  }
  const drops = support.map((_, bit) => ({ bit, ...leastDrop(tables.subarray(bit * stride, bit * stride + sets)) }));
  const { bit, drop, set, added } = leastBy(drops, (entry) => entry.drop) ?? drops[0];
  return {
    pair: {
      item: support[bit],
      smaller: subset(support, including(set, bit)),
      larger: subset(support, including(set | added, bit)),
    },
    drop: around(drop / STEPS, unexplored + 2 * chances.rounding + 1 / STEPS),
  };
}
