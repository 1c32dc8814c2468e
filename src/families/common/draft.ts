import { lowestTerms } from '../../instances/exact-rows.js';
import type { Family, Relaxation } from '../../instances/model.js';
import { createInstance } from '../../instances/packing-system.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import { range } from '../../math/arrays.js';
import { ratio } from '../../math/rational.js';

/**
 * Generated sizes and x are multiples of 1/GRID. It has every factor up to 16 and eight decimals, so thresholds are
 * hit exactly, and one step off them is 1.4e-13.
 */
export const GRID = 720_720 * 10 ** 7;
const BIG_GRID = BigInt(GRID);

export interface DraftRow {
  items: number[];
  sizes: number[];
}

/** A problem in the making, in grid steps. Unlike a `Problem` it is cheap to copy and to change. */
export interface Draft {
  readonly family: Family;
  readonly relaxation: Relaxation;
  rows: DraftRow[];
  x: number[];
  values: number[];
}

export const copyDraft = (draft: Draft): Draft => ({
  ...draft,
  rows: draft.rows.map(({ items, sizes }) => ({ items: items.slice(), sizes: sizes.slice() })),
  x: draft.x.slice(),
  values: draft.values.slice(),
});

export const fewestItemsFirst = (left: Draft, right: Draft): number => left.x.length - right.x.length;

export const emptyDraft = (family: Family, relaxation: Relaxation): Draft => ({
  family,
  relaxation,
  rows: family === 'knapsack' ? [{ items: [], sizes: [] }] : [],
  x: [],
  values: [],
});

/** An item's rows, each with its size there. */
export type DraftColumn = { row: number; size: number }[];

export function columnOf({ rows }: Draft, item: number): DraftColumn {
  return rows.flatMap(({ items, sizes }, row) =>
    items.includes(item) ? [{ row, size: sizes[items.indexOf(item)] }] : [],
  );
}

export function addEntry(draft: Draft, row: number, item: number, size: number): void {
  while (draft.rows.length <= row) draft.rows.push({ items: [], sizes: [] });
  const { items, sizes } = draft.rows[row];
  if (items.includes(item)) return;
  const position = items.findLastIndex((other) => other < item) + 1;
  items.splice(position, 0, item);
  sizes.splice(position, 0, size);
}

export function addItem(draft: Draft, column: DraftColumn, x = 0, value = 1): number {
  const item = draft.x.push(x) - 1;
  draft.values.push(value);
  for (const { row, size } of column) addEntry(draft, row, item, size);
  return item;
}

/** Keeps these items, numbered in this order. */
export function keepItems(draft: Draft, order: readonly number[]): void {
  const old = copyDraft(draft);
  Object.assign(draft, { rows: old.rows.map(() => ({ items: [], sizes: [] })), x: [], values: [] });
  for (const item of order) addItem(draft, columnOf(old, item), old.x[item], old.values[item]);
}

/** The draft repeated on rows of its own. A knapsack has one row, so it stays as it is. */
export function repeated(draft: Draft, copies: number): Draft {
  if (copies === 1 || draft.family === 'knapsack') return draft;
  const n = draft.x.length;
  return {
    ...draft,
    rows: range(copies).flatMap((copy) =>
      draft.rows.map(({ items, sizes }) => ({ items: items.map((item) => item + copy * n), sizes: sizes.slice() })),
    ),
    x: range(copies).flatMap(() => draft.x),
    values: range(copies).flatMap(() => draft.values),
  };
}

export function toProblem({ family, rows, x, values }: Draft): Problem {
  const exact = rows
    .filter(({ items }) => family === 'knapsack' || items.length > 0)
    .map(({ items, sizes }) => lowestTerms({ items: items.slice(), sizes: sizes.map(BigInt), capacity: BIG_GRID }));
  const exactValues = values.every((value) => value === 1) ? undefined : values.map((value) => ratio(value));
  return createProblem(
    createInstance({ family, n: x.length, exact, exactValues }),
    x.map((steps) => ratio(steps, BIG_GRID)),
  );
}

/** The nearest draft. Rounding can put x just outside P, so repairDraft it before use. */
export function toDraft({ instance, x }: Problem, relaxation: Relaxation): Draft {
  const steps = (value: number): number => (value === 0 ? 0 : Math.min(GRID, Math.max(1, Math.round(value * GRID))));
  return {
    family: instance.family,
    relaxation,
    rows: instance.rows.map(({ items, sizes }) => ({ items: items.slice(), sizes: sizes.map(steps) })),
    x: x.map(steps),
    values: instance.values.map((value) => Math.min(1e9, Math.round(value))),
  };
}
