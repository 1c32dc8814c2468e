import { batchesAmong, batchNumbers } from '../../instances/batches.js';
import { type Attributes, type Batches, type Blueprint, type ExactRow, outlineOf } from '../../instances/model.js';
import { orderAmong } from '../../instances/packing-system.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import { copyReals, groupBy, itemsWhere, range, tabulate } from '../../math/arrays.js';
import { gcdOfSafe, type Rational, ratio, ratioOfSafe } from '../../math/rational.js';
import type { Draft, DraftRow, Space, UnlistedRows } from '../family.js';

/**
 * Generated sizes and x are multiples of 1/GRID. It has every factor up to 16 and eight decimals, so thresholds are
 * hit exactly, and one step off them is 1.4e-13.
 */
export const GRID = 720_720 * 10 ** 7;

export type { Draft, DraftRow, UnlistedRows };

export function copyDraft({ family, relaxation, rows, x, values, order, batches, vertexOrder, detail }: Draft): Draft {
  const copies = rows.map(({ items, sizes }) => ({ items: items.slice(), sizes: copyReals(sizes) }));
  return {
    family,
    relaxation,
    rows: copies,
    x: copyReals(x),
    values: values.slice(),
    order,
    batches,
    vertexOrder,
    detail,
  };
}

export const fewestItemsFirst = (left: Draft, right: Draft): number => left.x.length - right.x.length;

/** An item's rows, each with its size there. */
export type DraftColumn = { row: number; size: number }[];

export function columnOf({ rows }: Draft, item: number): DraftColumn {
  const column: DraftColumn = [];
  for (let row = 0; row < rows.length; row++) {
    const position = rows[row].items.indexOf(item);
    if (position >= 0) column.push({ row, size: rows[row].sizes[position] });
  }
  return column;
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

export const emptyDraft = ({ family, relaxation, activation }: Space): Draft => ({
  family,
  relaxation,
  rows: [],
  x: [],
  values: [],
  order: undefined,
  batches: activation === 'batches' ? [] : undefined,
  vertexOrder: activation === 'vertices' ? [] : undefined,
  detail: undefined,
});

/** Every row, in its order of arrival. */
export function vertexOrderOf({ rows, vertexOrder = [] }: Draft): number[] {
  const listed = new Set(vertexOrder);
  return [...range(rows.length).filter((row) => !listed.has(row)), ...vertexOrder.filter((row) => row < rows.length)];
}

const severalOf = (batches: Batches): Batches => batches.filter(({ length }) => length > 1);

/** Makes item i a copy of the old item `items[i]`. That drops, renumbers or repeats items, and whole batches. */
export function selectItems(draft: Draft, items: readonly number[]): void {
  const { rows, x, values, order } = draft;
  draft.rows = [];
  for (const row of rows) {
    const sizeOf = new Map<number, number>();
    for (let position = 0; position < row.items.length; position++)
      sizeOf.set(row.items[position], row.sizes[position]);
    const members = itemsWhere(items.length, (item) => sizeOf.has(items[item]));
    draft.rows.push({
      items: members,
      sizes: tabulate(members.length, (place) => sizeOf.get(items[members[place]]) as number),
    });
  }
  draft.x = tabulate(items.length, (place) => x[items[place]]);
  draft.values = [];
  for (const item of items) draft.values.push(values[item]);
  draft.order = order && orderAmong(order, items);
  draft.batches &&= severalOf(batchesAmong(x.length, draft.batches, items));
  draft.family.selectItems?.(draft, items);
}

/** The draft repeated on rows of its own, in a family that allows it. */
export function repeated(draft: Draft, copies: number): Draft {
  if (copies === 1 || !draft.family.repeats) return draft;
  const { order, batches, vertexOrder } = draft;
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
    batches: batches && range(copies).flatMap((copy) => batches.map((items) => shifted(items, copy))),
    vertexOrder:
      vertexOrder && range(copies).flatMap((copy) => vertexOrderOf(draft).map((row) => row + copy * draft.rows.length)),
  };
}

/** The blueprint of a family that is nothing but its rows. */
export function blueprintOf({ rows, x }: Draft, attributes: Attributes): Blueprint {
  const exact: ExactRow[] = [];
  for (const { items, sizes } of rows) if (items.length > 0) exact.push(exactRowOf(items, sizes));
  return { n: x.length, exact, ...attributes };
}

/** In lowest terms. Grid steps are exact in doubles, where this is far cheaper than in big integers. */
function exactRowOf(items: readonly number[], steps: readonly number[]): ExactRow {
  let divisor = GRID;
  for (let position = 0; position < steps.length; position++) divisor = gcdOfSafe(divisor, steps[position]);
  const sizes: bigint[] = [];
  for (let position = 0; position < steps.length; position++) sizes.push(BigInt(steps[position] / divisor));
  return { items: items.slice(), sizes, capacity: BigInt(GRID / divisor) };
}

/** A batch comes whole, in the place of its first item. Vertices are numbered without the rows that are empty. */
function arrivalIn(draft: Draft): Attributes {
  const { rows, x, order, batches, vertexOrder } = draft;
  if (vertexOrder) {
    const used = itemsWhere(rows.length, (row) => rows[row].items.length > 0);
    return { vertexOrder: orderAmong(vertexOrderOf(draft), used) };
  }
  if (!batches) return { order };
  const numbers = batchNumbers(x.length, batches);
  return { batches, order: order && groupBy(order, (item) => numbers[item]).flat() };
}

export function toProblem(draft: Draft): Problem {
  const { family, x, values } = draft;
  const exactValues = values.every((value) => value === 1) ? undefined : values.map((value) => ratio(value));
  const exactX: Rational[] = [];
  for (let item = 0; item < x.length; item++) exactX.push(ratioOfSafe(x[item], GRID));
  return createProblem(family.instanceOf(draft, { exactValues, ...arrivalIn(draft) }), exactX);
}

/** The nearest draft. Rounding can put x just outside P, so repair it before use. */
export function toDraft({ instance, x }: Problem, { family, relaxation, hasOrders, activation }: Space): Draft {
  const steps = (value: number): number => (value === 0 ? 0 : Math.min(GRID, Math.max(1, Math.round(value * GRID))));
  const draft = {
    family,
    relaxation,
    rows: outlineOf(instance).rows.map(({ items, sizes }) => ({ items: items.slice(), sizes: sizes.map(steps) })),
    x: x.map(steps),
    values: instance.values.map((value) => Math.min(1e9, Math.round(value))),
    order: hasOrders ? instance.order : undefined,
    batches: activation === 'batches' ? severalOf(instance.batches ?? []) : undefined,
    vertexOrder: activation === 'vertices' ? (instance.vertexOrder ?? []) : undefined,
    detail: family.detailOf?.(instance),
  };
  // Rows that follow from the detail are the family's to round.
  family.selectItems?.(draft, range(instance.n));
  return draft;
}

/** The first item of the least positive x, which is the likeliest to be the weakest. */
export function leastShareOf({ x }: Draft): number {
  let least = 0;
  for (let item = 1; item < x.length; item++) if (x[item] > 0 && (x[least] === 0 || x[item] < x[least])) least = item;
  return least;
}
