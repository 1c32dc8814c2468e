import { range } from '../../../core/math/arrays.js';
import { sumBig } from '../../../core/math/rational.js';
import { type Draft, type DraftColumn, type DraftRow, GRID, type UnlistedRows } from './draft.js';

const FULL_LOAD = BigInt(GRID) ** 2n;

const batchRows = ({ batches = [] }: Draft): DraftRow[] =>
  batches.map((items) => ({ items: items.slice(), sizes: items.map(() => GRID) }));

function constraints(draft: Draft): DraftRow[] {
  const { rows, relaxation, batches } = draft;
  if (relaxation === 'none') return batchRows(draft);
  if (relaxation === 'natural' && !batches) return rows;
  const bigRows = (relaxation === 'natural' ? [] : rows).map(({ items, sizes }) => ({
    items,
    sizes: sizes.map((size) => (2 * size > GRID ? GRID : 0)),
  }));
  return [...rows, ...bigRows, ...batchRows(draft)];
}

const unlistedRows = (draft: Draft): UnlistedRows | undefined =>
  draft.relaxation === 'none' ? undefined : draft.family.detail?.unlisted(draft);

/** In units of the capacity. */
const loadOf = ({ items, sizes }: DraftRow, x: readonly number[]): number =>
  items.reduce((load, item, position) => load + sizes[position] * x[item], 0) / GRID / GRID;

function isOverloaded(row: DraftRow, x: readonly number[]): boolean {
  const load = loadOf(row, x);
  if (Math.abs(load - 1) > 1e-12) return load > 1;
  return sumBig(row.items.map((item, position) => BigInt(row.sizes[position]) * BigInt(x[item]))) > FULL_LOAD;
}

function scaleDown(row: DraftRow, x: number[], spared: number, attempt: number): void {
  const { items, sizes } = row;
  const position = items.indexOf(spared);
  const fixed = position < 0 || attempt > 1 ? 0 : (sizes[position] * x[spared]) / GRID / GRID;
  const factor = fixed < 1 ? (1 - fixed) / (loadOf(row, x) - fixed) : 1 - 1e-6;
  for (const [place, item] of items.entries()) {
    if (sizes[place] === 0 || (item === spared && fixed > 0 && fixed < 1)) continue;
    // An item keeps a last step of x as long as possible, so that it stays in the support.
    const least = attempt < 3 ? Math.min(1, x[item]) : 0;
    x[item] = Math.max(least, Math.min(x[item] - attempt, Math.floor(x[item] * factor + 1e-3)));
  }
}

function scaleWithin(rows: readonly DraftRow[], x: number[], spared = -1): void {
  for (const row of rows) for (let attempt = 0; isOverloaded(row, x); attempt++) scaleDown(row, x, spared, attempt);
}

/** Scales x down, row by row, until it lies in the relaxation exactly. A spared item gives way only if it must. */
export function repairDraft(draft: Draft, spared = -1): void {
  const unlisted = unlistedRows(draft);
  for (let rows = unlisted?.overloadedBy(draft.x); rows?.length; rows = unlisted?.overloadedBy(draft.x))
    scaleWithin(rows, draft.x, spared);
  scaleWithin(constraints(draft), draft.x, spared);
}

/** Each item's rows, with its positive size there in units of the capacity. */
function columnsOf(rows: readonly DraftRow[], n: number): DraftColumn[] {
  const columns = range(n).map((): DraftColumn => []);
  for (const [row, { items, sizes }] of rows.entries())
    for (const [position, size] of sizes.entries())
      if (size > 0) columns[items[position]].push({ row, size: size / GRID });
  return columns;
}

/** Raises each item's x in turn as far as P allows, or up to `limit`. */
export function raise(draft: Draft, order: readonly number[], limit = GRID): void {
  const { x } = draft;
  const rise = unlistedRows(draft)?.riserFrom(x);
  const rows = constraints(draft);
  const room = rows.map((row) => 1 - loadOf(row, x));
  const columns = columnsOf(rows, x.length);
  for (const item of order) {
    const allowed = columns[item].reduce(
      (least, { row, size }) => Math.min(least, (room[row] / size) * GRID),
      limit - x[item],
    );
    const most = Math.max(0, Math.floor(allowed + 1e-2));
    const step = rise ? rise(item, most) : most;
    x[item] += step;
    for (const { row, size } of columns[item]) room[row] -= (step / GRID) * size;
  }
  repairDraft(draft);
}

/** Scales the items' x by one factor, as far up as P allows. */
export function inflate(draft: Draft, items: readonly number[]): void {
  const { x } = draft;
  const start = x.slice();
  const moving = x.map(() => 0);
  let factor = Infinity;
  for (const item of items) {
    moving[item] = x[item];
    factor = Math.min(factor, GRID / x[item]);
  }
  const allowedBy = (most: number, row: DraftRow): number => {
    const part = loadOf(row, moving);
    return part > 0 ? Math.min(most, 1 + (1 - loadOf(row, start)) / part) : most;
  };
  const unlisted = unlistedRows(draft);
  // Newton's method: each row that the last factor overloads gives a lower one.
  factor = constraints(draft).reduce(allowedBy, factor);
  for (let last = Infinity; factor < last; ) {
    for (const item of items) x[item] = Math.min(GRID, Math.floor(start[item] * Math.max(1, factor) + 1e-2));
    const rows = unlisted?.overloadedBy(x) ?? [];
    if (rows.length === 0) {
      scaleWithin(constraints(draft), x);
      return;
    }
    [last, factor] = [factor, rows.reduce(allowedBy, factor)];
  }
  repairDraft(draft);
}

/** The same x on these items, as large as P allows. */
export function equalise(draft: Draft, items: readonly number[]): void {
  for (const item of items) draft.x[item] = 720_720;
  repairDraft(draft);
  inflate(draft, items);
}
