import { lowestTerms } from '../../instances/exact-rows.js';
import type { Attributes, Blueprint, Relaxation } from '../../instances/model.js';
import { orderAmong } from '../../instances/packing-system.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import { leastBy, range } from '../../math/arrays.js';
import { ratio } from '../../math/rational.js';
import type { FamilyDefinition } from '../family.js';
import type { Space } from './space.js';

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
  readonly family: FamilyDefinition;
  readonly relaxation: Relaxation;
  rows: DraftRow[];
  x: number[];
  values: number[];
  /** The order of arrival; without one it is the numbering. It is replaced, never changed in place. */
  order?: readonly number[];
  /** What the family needs besides the rows. It too is replaced, never changed in place. */
  detail?: unknown;
}

export const copyDraft = (draft: Draft): Draft => ({
  ...draft,
  rows: draft.rows.map(({ items, sizes }) => ({ items: items.slice(), sizes: sizes.slice() })),
  x: draft.x.slice(),
  values: draft.values.slice(),
});

export const fewestItemsFirst = (left: Draft, right: Draft): number => left.x.length - right.x.length;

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
  draft.order &&= [item, ...draft.order];
  for (const { row, size } of column) addEntry(draft, row, item, size);
  return item;
}

export const emptyDraft = ({ family, relaxation }: Space): Draft => ({
  family,
  relaxation,
  rows: [],
  x: [],
  values: [],
});

/** Makes item i a copy of the old item `items[i]`. That drops, renumbers or repeats items. */
export function selectItems(draft: Draft, items: readonly number[]): void {
  const { rows, x, values, order } = draft;
  draft.rows = rows.map((row) => {
    const sizeOf = new Map(row.items.map((item, position) => [item, row.sizes[position]]));
    const members = range(items.length).filter((item) => sizeOf.has(items[item]));
    return { items: members, sizes: members.map((item) => sizeOf.get(items[item]) as number) };
  });
  draft.x = items.map((item) => x[item]);
  draft.values = items.map((item) => values[item]);
  draft.order = order && orderAmong(order, items);
  draft.family.selectItems?.(draft, items);
}

/** The draft repeated on rows of its own, in a family that allows it. */
export function repeated(draft: Draft, copies: number): Draft {
  if (copies === 1 || !draft.family.repeats) return draft;
  const { order } = draft;
  const shifted = (items: readonly number[], copy: number): number[] =>
    items.map((item) => item + copy * draft.x.length);
  return {
    ...draft,
    rows: range(copies).flatMap((copy) =>
      draft.rows.map(({ items, sizes }) => ({ items: shifted(items, copy), sizes: sizes.slice() })),
    ),
    x: range(copies).flatMap(() => draft.x),
    values: range(copies).flatMap(() => draft.values),
    order: order && range(copies).flatMap((copy) => shifted(order, copy)),
  };
}

/** The blueprint of a family that is nothing but its rows. */
export const blueprintOf = ({ rows, x }: Draft, attributes: Attributes): Blueprint => ({
  n: x.length,
  exact: rows
    .filter(({ items }) => items.length > 0)
    .map(({ items, sizes }) => lowestTerms({ items: items.slice(), sizes: sizes.map(BigInt), capacity: BIG_GRID })),
  ...attributes,
});

export function toProblem(draft: Draft): Problem {
  const { family, x, values, order } = draft;
  const exactValues = values.every((value) => value === 1) ? undefined : values.map((value) => ratio(value));
  return createProblem(
    family.instanceOf(draft, { exactValues, order }),
    x.map((steps) => ratio(steps, BIG_GRID)),
  );
}

/** The nearest draft. Rounding can put x just outside P, so repair it before use. */
export function toDraft({ instance, x }: Problem, { family, relaxation, hasOrders }: Space): Draft {
  const steps = (value: number): number => (value === 0 ? 0 : Math.min(GRID, Math.max(1, Math.round(value * GRID))));
  const draft = {
    family,
    relaxation,
    rows: instance.rows.map(({ items, sizes }) => ({ items: items.slice(), sizes: sizes.map(steps) })),
    x: x.map(steps),
    values: instance.values.map((value) => Math.min(1e9, Math.round(value))),
    order: hasOrders ? instance.order : undefined,
    detail: family.detailOf?.(instance),
  };
  // Rows that follow from the detail are the family's to round.
  family.selectItems?.(draft, range(instance.n));
  return draft;
}

/** The first item of the least positive x, which is the likeliest to be the weakest. */
export const leastShareOf = ({ x }: Draft): number =>
  x.indexOf(
    leastBy(
      x.filter((steps) => steps > 0),
      (steps) => steps,
    ) ?? x[0],
  );
