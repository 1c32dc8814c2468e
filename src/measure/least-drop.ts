import type { Allowance } from '../core/math/allowance.js';
import { subset } from '../core/math/arrays.js';
import type { Interval } from '../core/math/interval.js';
import { around } from '../core/math/interval.js';
import type { Problem } from '../model/instances/problem.js';
import { batchTest } from '../model/law/batch-law.js';
import { canVisitAllSets } from './all-sets.js';
import type { Chances } from './chances.js';

/** An item and two active sets that hold it, the smaller within the larger. */
export interface NestedPair {
  readonly item: number;
  readonly smaller: readonly number[];
  readonly larger: readonly number[];
}

export interface LeastDrop {
  /** The pair on which y_item(smaller) − y_item(larger) is least, if there are two items. */
  readonly pair?: NestedPair;
  /** Encloses that least difference. */
  readonly drop: Interval;
}

/** Monotonicity holds y(A) for every set in memory: 42 MB at 20 items, 185 MB at this limit. */
const MOST_TABULATED_ITEMS = 22;

/** Chances are stored in steps of a quarter of the tolerance, which takes half the memory of doubles. */
const STEPS = 2 ** 32 - 1;

const toSteps = (chance: number): number => (chance <= 0 ? 0 : chance >= 1 ? STEPS : chance * STEPS + 0.5);

/** A mask without one of its bits, and back with that bit set. */
const without = (mask: number, bit: number): number => (mask & ((1 << bit) - 1)) | ((mask >> (bit + 1)) << bit);

const including = (rest: number, bit: number): number =>
  (rest & ((1 << bit) - 1)) | (1 << bit) | ((rest >> bit) << (bit + 1));

/** Whether the chance rises along any of three bits, from `step` up. Eight entries serve twelve comparisons. */
function risesInCubes(table: Uint32Array, step: number): boolean {
  const length = table.length | 0;
  const bits = 7 * step;
  for (let index = 0; index < length; index = (index + bits + 1) & ~bits) {
    const none = table[index];
    const a = table[index + step];
    const b = table[index + 2 * step];
    const ab = table[index + 3 * step];
    const c = table[index + 4 * step];
    const ac = table[index + 5 * step];
    const bc = table[index + 6 * step];
    const all = table[index + bits];
    if (none < a || none < b || none < c || ab < all || ac < all || bc < all) return true;
    if (a < ab || a < ac || b < ab || b < bc || c < ac || c < bc) return true;
  }
  return false;
}

/** A set in one item's table, and the bit to add to it. */
interface Drop {
  drop: number;
  bit: number;
  set: number;
  added: number;
}

/** Notes in `least` any lower drop along one bit. It reads memory in order. */
function lowerAlong(table: Uint32Array, step: number, bit: number, least: Drop): void {
  const length = table.length | 0;
  let { drop } = least;
  for (let index = 0; index < length; index = (index + step + 1) & ~step) {
    const difference = table[index] - table[index + step];
    if (difference >= drop) continue;
    drop = difference;
    Object.assign(least, { drop, bit, set: index, added: step });
  }
}

function leastDrop(tables: readonly Uint32Array[]): Drop {
  const least = { drop: Infinity, bit: 0, set: 0, added: 0 };
  for (const [bit, table] of tables.entries()) {
    for (let step = 1; step < table.length; step <<= 1) {
      // Once a drop of 0 is known, as it soon is for most schemes, only a rise can be lower.
      if (least.drop <= 0 && 8 * step <= table.length && !risesInCubes(table, step)) step <<= 2;
      else lowerAlong(table, step, bit, least);
    }
  }
  return least;
}

let spare: WeakRef<Uint32Array> | undefined;

/** Touching fresh memory costs as much as the comparisons, so the last call's is used again. Every entry is overwritten. */
function tablesOf(length: number): Uint32Array {
  const old = spare?.deref();
  if (old && old.length >= length) return old;
  const tables = new Uint32Array(length);
  spare = new WeakRef(tables);
  return tables;
}

/** Compares y(A) with y(A + i) for every set and item, which suffices for monotonicity. */
export function leastDropOverAllSets(
  chances: Chances,
  { instance, support }: Problem,
  allowance: Allowance,
): LeastDrop | undefined {
  const count = support.length;
  if (count < 2) return { drop: { lower: 1, upper: 1 } };
  if (count > MOST_TABULATED_ITEMS || !canVisitAllSets(chances, count, allowance)) return undefined;
  const { kept } = chances;
  const isPossible = batchTest(instance);
  const sets = 1 << (count - 1);
  // The padding keeps the items' tables from all falling on the same cache lines.
  const stride = sets + (count > 8 ? 24 : 0);
  const tables = tablesOf(stride * count);
  let unexplored = 0;
  const active = support.slice();
  const slots = new Int32Array(count);
  const record = (mask: number): boolean => {
    let size = 0;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const bit = 31 - Math.clz32(rest & -rest);
      slots[size] = bit * stride + without(mask, bit);
      active[size++] = support[bit];
    }
    while (active.length > size) active.pop();
    // A set that cannot be active keeps nothing, so no chance rises on the way to it.
    if (!isPossible(active)) for (const item of active) kept[item] = 0;
    else if (!chances.compute(active, allowance)) return false;
    for (let position = 0; position < size; position++) tables[slots[position]] = toSteps(kept[active[position]]);
    return true;
  };
  for (let mask = 2 * sets - 1; mask > 0; mask--) {
    if (!record(mask)) return undefined;
    if (chances.unexplored > unexplored) unexplored = chances.unexplored;
  }
  const { bit, drop, set, added } = leastDrop(
    support.map((_, own) => tables.subarray(own * stride, own * stride + sets)),
  );
  const [smaller, larger] = [set, set | added].map((rest) => subset(support, including(rest, bit)));
  return {
    pair: isPossible(larger) ? { item: support[bit], smaller, larger } : undefined,
    drop: around(drop / STEPS, unexplored + 2 * chances.floatError + 1 / STEPS),
  };
}
