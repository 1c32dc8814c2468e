import { isSafe, sumBig } from '../math/rational.js';
import { exactColumns } from './exact-rows.js';
import type { ExactRow } from './model.js';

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
