import { isSafe, sumBig } from '../../core/math/rational.js';
import { exactColumns } from './exact-rows.js';
import { type ExactRow, type IndependentSet, type Instance, outlineOf } from './model.js';

/** Whether doubles hold every sum of this row's integers exactly. */
export const sumsAreSafe = (row: ExactRow): boolean => isSafe(sumBig(row.sizes) + row.capacity);

/** The first row that the items overfill, or −1. Exact, and in time linear in the items' own entries. */
export function overfullRowFinder(n: number, rows: readonly ExactRow[]): (items: readonly number[]) => number {
  const columns = exactColumns(n, rows);
  if (!rows.every(sumsAreSafe)) {
    return (items) => {
      const loads = new Map<number, bigint>();
      for (const { row, size } of items.flatMap((item) => columns[item])) {
        const load = (loads.get(row) ?? 0n) + size;
        if (load > rows[row].capacity) return row;
        loads.set(row, load);
      }
      return -1;
    };
  }
  const rowsOf = columns.map((column) => column.map(({ row }) => row));
  const sizesOf = columns.map((column) => column.map(({ size }) => Number(size)));
  const capacities = rows.map(({ capacity }) => Number(capacity));
  const loads = capacities.map(() => 0);
  // A load counts only if it was written in this call, which spares clearing them.
  const writtenIn = capacities.map(() => 0);
  let call = 0;
  return (items) => {
    call++;
    for (let position = 0; position < items.length; position++) {
      const itemRows = rowsOf[items[position]];
      const sizes = sizesOf[items[position]];
      for (let entry = 0; entry < itemRows.length; entry++) {
        const row = itemRows[entry];
        loads[row] = (writtenIn[row] === call ? loads[row] : 0) + sizes[entry];
        writtenIn[row] = call;
        if (loads[row] > capacities[row]) return row;
      }
    }
    return -1;
  };
}

/** The share of its capacity that a set takes of its fullest row, in floating point. */
export function fullestLoad(instance: Instance): (items: readonly number[]) => number {
  const { rows, columns } = outlineOf(instance);
  const loads = new Float64Array(rows.length);
  return (items) => {
    let most = 0;
    for (const item of items) for (const row of columns[item].rows) loads[row] = 0;
    for (const item of items) {
      const { rows: own, sizes } = columns[item];
      for (const [entry, row] of own.entries()) {
        loads[row] += sizes[entry];
        most = Math.max(most, loads[row]);
      }
    }
    return Math.min(1, most);
  };
}

/** A feasible set that grows an item at a time, each in time linear in the item's own entries. */
export class GrowingSet {
  items: number[] = [];
  private readonly columns: { row: number; size: number }[][] | undefined;
  private readonly room: Float64Array;
  /** In place of rows that are not listed. */
  private readonly independent: IndependentSet | undefined;

  constructor(private readonly instance: Instance) {
    const { n, outline } = instance;
    const exact = outline ? [] : instance.exact;
    this.independent = outline?.emptySet();
    this.room = Float64Array.from(exact, ({ capacity }) => Number(capacity));
    if (!outline && exact.every(sumsAreSafe))
      this.columns = exactColumns(n, exact).map((column) =>
        column.map(({ row, size }) => ({ row, size: Number(size) })),
      );
  }

  clear(): void {
    for (let position = this.items.length - 1; position >= 0; position--) this.occupy(this.items[position], -1);
    this.items = [];
  }

  hasRoomFor(item: number): boolean {
    if (this.independent) {
      const fits = this.independent.add(item);
      if (fits) this.independent.remove(item);
      return fits;
    }
    if (!this.columns) return this.instance.fits([...this.items, item]);
    const column = this.columns[item];
    for (let entry = 0; entry < column.length; entry++)
      if (column[entry].size > this.room[column[entry].row]) return false;
    return true;
  }

  add(item: number): void {
    this.items.push(item);
    this.occupy(item, 1);
  }

  removeLast(): void {
    this.occupy(this.items.pop() as number, -1);
  }

  private occupy(item: number, copies: 1 | -1): void {
    if (copies > 0) this.independent?.add(item);
    else this.independent?.remove(item);
    if (!this.columns) return;
    const column = this.columns[item];
    for (let entry = 0; entry < column.length; entry++) this.room[column[entry].row] -= copies * column[entry].size;
  }
}
