import { range, subset, sum } from '../../core/math/arrays.js';
import type { Renumbering } from '../property.js';
import type { SubmodularFunction } from './witness.js';

const maskOf = (items: readonly number[], set: readonly number[]): number =>
  items.reduce((mask, item, place) => (set.includes(item) ? mask | (1 << place) : mask), 0);

export function evaluator({ items, table }: SubmodularFunction): (set: readonly number[]) => number {
  if (table) return (set) => table[maskOf(items, set)];
  const members = new Set(items);
  return (set) => Number(set.some((item) => members.has(item)));
}

/** The same function as a table over some items. */
export function tabulated(f: SubmodularFunction, items = f.items): Required<SubmodularFunction> {
  const valueOn = evaluator(f);
  return { items, table: range(2 ** items.length).map((mask) => valueOn(subset(items, mask))) };
}

/** Without the items that add nothing to any set. As the function is submodular, they are those worth nothing alone. */
export function trimmed(f: Required<SubmodularFunction>): SubmodularFunction {
  return tabulated(
    f,
    f.items.filter((_, place) => f.table[1 << place] > 0),
  );
}

export function renumberedFunction(f: SubmodularFunction, moved: Renumbering): SubmodularFunction {
  const staying = f.items.filter((item) => moved([item]).length > 0);
  return { ...(f.table && tabulated(f, staying)), items: moved(staying) };
}

/** Σ signs[i] · f(masks[i]) ≥ 0. */
export interface Condition {
  readonly masks: readonly number[];
  readonly signs: readonly number[];
}

/** A function on n items is monotone and submodular exactly when it meets these: Shannon's elemental inequalities. */
export function elementalConditions(n: number): Condition[] {
  const all = 2 ** n - 1;
  const bits = range(n).map((place) => 1 << place);
  const monotone = bits.map((bit) => ({ masks: [all, all - bit], signs: [1, -1] }));
  const submodular = range(all).flatMap((base) => {
    const free = bits.filter((bit) => !(base & bit));
    return free.flatMap((one, place) =>
      free.slice(0, place).map((other) => ({
        masks: [base + one, base + other, base + one + other, base],
        signs: [1, 1, -1, -1],
      })),
    );
  });
  return [...monotone, ...submodular];
}

export const meetsAll = (table: readonly number[], conditions: readonly Condition[]): boolean =>
  conditions.every(({ masks, signs }) => sum(masks.map((mask, place) => signs[place] * table[mask])) >= 0);

/** Something of this weight, which each of these items covers. */
export interface Covered {
  readonly items: readonly number[];
  readonly weight: number;
}

/** The function as a coverage function, by Möbius inversion. Undefined if it is none, as some weight is then negative. */
export function asCoverage({ items, table }: SubmodularFunction): Covered[] | undefined {
  if (!table) return [{ items, weight: 1 }];
  const all = table.length - 1;
  // At first, by mask, the weight that no item outside it covers.
  const weights = table.map((_, mask) => table[all] - table[all - mask]);
  for (let bit = 1; bit <= all; bit *= 2)
    for (let mask = 0; mask <= all; mask++) if (mask & bit) weights[mask] -= weights[mask - bit];
  if (weights.some((weight) => weight < 0)) return undefined;
  return weights.flatMap((weight, mask) => (weight > 0 ? [{ items: subset(items, mask), weight }] : []));
}
