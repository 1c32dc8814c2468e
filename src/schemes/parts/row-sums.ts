import { divide } from '../../core/math/rational.js';
import { exactColumns } from '../../model/instances/exact-rows.js';
import type { Instance } from '../../model/instances/model.js';

/** Further than this from the capacity, a sum of doubles is on the same side as the exact sum. */
const CLEAR_GAP = 1e-9;

/** The count and total, in each row, of one class of entries among a set of items. */
export class RowSums {
  /** For each item, the rows in which its size is of this class. */
  readonly rowsOf: readonly (readonly number[])[];
  /** The rows in which the set has an entry of this class. */
  touched: number[] = [];
  private readonly sizes: number[][];
  private readonly exactSizes: bigint[][];
  private readonly counts: Int32Array;
  private readonly totals: Float64Array;
  private items: readonly number[] = [];
  private exactTotals: Map<number, bigint> | undefined;

  constructor(
    private readonly instance: Instance,
    inClass: (size: bigint, capacity: bigint) => boolean,
  ) {
    const { exact } = instance;
    const columns = exactColumns(instance.n, exact).map((column) =>
      column.filter(({ row, size }) => inClass(size, exact[row].capacity)),
    );
    this.rowsOf = columns.map((column) => column.map(({ row }) => row));
    this.exactSizes = columns.map((column) => column.map(({ size }) => size));
    this.sizes = columns.map((column) => column.map(({ row, size }) => divide(size, exact[row].capacity)));
    this.counts = new Int32Array(exact.length);
    this.totals = new Float64Array(exact.length);
  }

  /** Forgets the last set and sums this one. */
  load(items: readonly number[]): void {
    const { counts, totals } = this;
    for (const row of this.touched) counts[row] = totals[row] = 0;
    this.touched = [];
    this.items = items;
    this.exactTotals = undefined;
    for (const item of items) {
      const rows = this.rowsOf[item];
      for (let entry = 0; entry < rows.length; entry++) {
        if (counts[rows[entry]]++ === 0) this.touched.push(rows[entry]);
        totals[rows[entry]] += this.sizes[item][entry];
      }
    }
  }

  count(row: number): number {
    return this.counts[row];
  }

  /** Whether the total exceeds the capacity. Exact. */
  overflows(row: number): boolean {
    const excess = this.totals[row] - 1;
    if (Math.abs(excess) > CLEAR_GAP) return excess > 0;
    this.exactTotals ??= this.sumExactly();
    return (this.exactTotals.get(row) ?? 0n) > this.instance.exact[row].capacity;
  }

  private sumExactly(): Map<number, bigint> {
    const totals = new Map<number, bigint>();
    for (const item of this.items) {
      this.rowsOf[item].forEach((row, entry) => {
        totals.set(row, (totals.get(row) ?? 0n) + this.exactSizes[item][entry]);
      });
    }
    return totals;
  }
}
