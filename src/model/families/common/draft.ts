import { groupBy, itemsWhere, range } from '../../../core/math/arrays.js';
import { gcdOfSafe, parseRational, type Rational, ratio, ratioOfSafe } from '../../../core/math/rational.js';
import { batchesAmong, batchNumbers } from '../../instances/batches.js';
import { type Attributes, type Batches, type Blueprint, type ExactRow, outlineOf } from '../../instances/model.js';
import { orderAmong } from '../../instances/packing-system.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import type { Draft, DraftRow, Space, UnlistedRows } from '../family.js';

/**
 * Generated sizes and x are multiples of 1/GRID. It has every factor up to 16 and eight decimals, so thresholds are
 * hit exactly, and one step off them is 1.4e-13.
 */
export const GRID = 720_720 * 10 ** 7;

export type { Draft, DraftRow, UnlistedRows };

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

export const emptyDraft = ({ family, relaxation, activation, complete }: Space): Draft => ({
  family,
  relaxation,
  complete,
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
  draft.rows = rows.map((row) => {
    const sizeOf = new Map(row.items.map((item, position) => [item, row.sizes[position]]));
    const members = itemsWhere(items.length, (item) => sizeOf.has(items[item]));
    return { items: members, sizes: members.map((item) => sizeOf.get(items[item]) as number) };
  });
  draft.x = items.map((item) => x[item]);
  draft.values = items.map((item) => values[item]);
  draft.order = order && orderAmong(order, items);
  draft.batches &&= severalOf(batchesAmong(x.length, draft.batches, items));
  draft.family.detail?.selectItems(draft, items);
}

/** Makes a graph simple: an edge with the ends of an earlier one gets an end of its own. */
export function separateParallels(graph: Draft): void {
  const seen = new Set<string>();
  for (const edge of graph.x.keys()) {
    const column = columnOf(graph, edge);
    if (seen.size < seen.add(column.map(({ row }) => row).join()).size || column.length < 2) continue;
    // The end with fewer edges is the one that matters less.
    const [{ row, size }] = column.sort(
      (left, right) => graph.rows[left.row].items.length - graph.rows[right.row].items.length,
    );
    const position = graph.rows[row].items.indexOf(edge);
    graph.rows[row].items.splice(position, 1);
    graph.rows[row].sizes.splice(position, 1);
    addEntry(graph, graph.rows.length, edge, size);
  }
}

/** The blueprint of a family that is nothing but its rows. */
export function blueprintOf({ rows, x }: Draft, attributes: Attributes): Blueprint {
  const exact = rows.filter(({ items }) => items.length > 0).map(({ items, sizes }) => exactRowOf(items, sizes));
  return { n: x.length, exact, ...attributes };
}

/** In lowest terms. Grid steps are exact in doubles, where this is far cheaper than in big integers. */
function exactRowOf(items: readonly number[], steps: readonly number[]): ExactRow {
  const divisor = steps.reduce((common, size) => gcdOfSafe(common, size), GRID);
  const sizes = steps.map((size) => BigInt(size / divisor));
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

const exactValueOf = (value: number): Rational => (Number.isSafeInteger(value) ? ratio(value) : parseRational(value));

/** Where the space completes a draft, the problem may have further items, or a smaller x. */
export function toProblem(draft: Draft): Problem {
  const { family, x, values } = draft;
  const exactValues = values.every((value) => value === 1) ? undefined : values.map(exactValueOf);
  const exactX = x.map((steps) => ratioOfSafe(steps, GRID));
  const problem = createProblem(family.instanceOf(draft, { exactValues, ...arrivalIn(draft) }), exactX);
  return draft.complete?.(problem) ?? problem;
}

/** The nearest draft. Rounding can put x just outside P, so repair it before use. */
export function toDraft({ instance, x }: Problem, space: Space): Draft {
  const { family, relaxation, hasOrders, activation, complete } = space;
  const steps = (value: number): number => (value === 0 ? 0 : Math.min(GRID, Math.max(1, Math.round(value * GRID))));
  const draft = {
    family,
    relaxation,
    complete,
    rows: outlineOf(instance).rows.map(({ items, sizes }) => ({ items: items.slice(), sizes: sizes.map(steps) })),
    x: x.map(steps),
    values: instance.values.map((value) => (space.valuation ? value : Math.min(1e9, Math.round(value)))),
    order: hasOrders ? instance.order : undefined,
    batches: activation === 'batches' ? severalOf(instance.batches ?? []) : undefined,
    vertexOrder: activation === 'vertices' ? (instance.vertexOrder ?? []) : undefined,
    detail: family.detail?.of(instance, space),
  };
  // Rows that follow from the detail are the family's to round.
  family.detail?.selectItems(draft, range(instance.n));
  return draft;
}

/** The first item of the least positive x, which is the likeliest to be the weakest. */
export function leastShareOf({ x }: Draft): number {
  let least = 0;
  for (let item = 1; item < x.length; item++) if (x[item] > 0 && (x[least] === 0 || x[item] < x[least])) least = item;
  return least;
}
