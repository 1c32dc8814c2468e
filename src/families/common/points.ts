import { type Draft, type DraftRow, GRID } from './draft.js';

function constraints({ rows, relaxation }: Draft): DraftRow[] {
  if (relaxation === 'natural') return rows;
  return [
    ...rows,
    ...rows.map(({ items, sizes }) => ({ items, sizes: sizes.map((size) => (2 * size > GRID ? GRID : 0)) })),
  ];
}

/** In units of the capacity. */
function loadOf({ items, sizes }: DraftRow, x: readonly number[]): number {
  let load = 0;
  for (let position = 0; position < items.length; position++) load += sizes[position] * x[items[position]];
  return load / GRID / GRID;
}

function isOverloaded(row: DraftRow, x: readonly number[]): boolean {
  const load = loadOf(row, x);
  if (Math.abs(load - 1) > 1e-12) return load > 1;
  const exact = row.items.reduce((total, item, position) => total + BigInt(row.sizes[position]) * BigInt(x[item]), 0n);
  return exact > BigInt(GRID) ** 2n;
}

/** Scales x down, row by row, until it lies in the relaxation exactly. A spared item gives way only if it must. */
export function repairDraft(draft: Draft, spared = -1): void {
  const { x } = draft;
  for (const row of constraints(draft)) {
    for (let attempt = 0; isOverloaded(row, x); attempt++) {
      const position = row.items.indexOf(spared);
      const fixed = position < 0 || attempt > 1 ? 0 : (row.sizes[position] * x[spared]) / GRID / GRID;
      const factor = fixed < 1 ? (1 - fixed) / (loadOf(row, x) - fixed) : 1 - 1e-6;
      row.items.forEach((item, place) => {
        if (row.sizes[place] === 0 || (item === spared && fixed > 0 && fixed < 1)) return;
        // An item keeps a last step of x as long as possible, so that it stays in the support.
        const least = attempt < 3 ? Math.min(1, x[item]) : 0;
        x[item] = Math.max(least, Math.min(x[item] - attempt, Math.floor(x[item] * factor + 1e-3)));
      });
    }
  }
}

/** Raises each item's x in turn as far as P allows, or up to `limit`. */
export function raise(draft: Draft, order: readonly number[], limit = GRID): void {
  const rows = constraints(draft);
  const room = rows.map((row) => 1 - loadOf(row, draft.x));
  const entries = draft.x.map((): { row: number; size: number }[] => []);
  rows.forEach(({ items, sizes }, row) => {
    for (const [position, item] of items.entries())
      if (sizes[position] > 0) entries[item].push({ row, size: sizes[position] / GRID });
  });
  for (const item of order) {
    const allowed = entries[item].reduce(
      (least, { row, size }) => Math.min(least, (room[row] / size) * GRID),
      limit - draft.x[item],
    );
    const step = Math.max(0, Math.floor(allowed + 1e-2));
    draft.x[item] += step;
    for (const { row, size } of entries[item]) room[row] -= (step / GRID) * size;
  }
  repairDraft(draft);
}

/** Scales the items' x by one factor, as far up as P allows. */
export function inflate(draft: Draft, items: readonly number[]): void {
  const { x } = draft;
  const moving = x.map(() => 0);
  for (const item of items) moving[item] = x[item];
  let factor = items.reduce((least, item) => Math.min(least, GRID / x[item]), Infinity);
  for (const row of constraints(draft)) {
    const part = loadOf(row, moving);
    if (part > 0) factor = Math.min(factor, 1 + (1 - loadOf(row, x)) / part);
  }
  if (factor > 1 && factor < Infinity)
    for (const item of items) x[item] = Math.min(GRID, Math.floor(x[item] * factor + 1e-2));
  repairDraft(draft);
}

/** The same x on these items, as large as P allows. */
export function equalise(draft: Draft, items: readonly number[]): void {
  for (const item of items) draft.x[item] = 720_720;
  repairDraft(draft);
  inflate(draft, items);
}
