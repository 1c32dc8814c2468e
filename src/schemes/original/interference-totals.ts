import type { Column, Instance } from '../../model/instances/model.js';

/**
 * Sums over a weighted set of items that shares rows with j, in time linear in j's own entries. It needs no list of
 * pairs, since w(i, j) = Σ_r (a_ri + a_rj) has no cap here, and so splits into two totals for each row.
 */
export class InterferenceTotals {
  private readonly columns: readonly Column[];
  private readonly amounts: Float64Array;
  private readonly loads: Float64Array;

  constructor({ columns, rows }: Instance) {
    this.columns = columns;
    this.amounts = new Float64Array(rows.length);
    this.loads = new Float64Array(rows.length);
  }

  /** Empties the rows of these items. */
  clear(items: readonly number[]): void {
    for (const item of items) for (const row of this.columns[item].rows) this.amounts[row] = this.loads[row] = 0;
  }

  add(item: number, amount: number): void {
    const { rows, sizes } = this.columns[item];
    for (let entry = 0; entry < rows.length; entry++) {
      this.amounts[rows[entry]] += amount;
      this.loads[rows[entry]] += amount * sizes[entry];
    }
  }

  /** Σ w(i, j) z_i, over the items i that were added with amounts z_i. */
  interferenceWith(item: number): number {
    const { rows, sizes } = this.columns[item];
    let total = 0;
    for (let entry = 0; entry < rows.length; entry++)
      total += this.loads[rows[entry]] + sizes[entry] * this.amounts[rows[entry]];
    return total;
  }

  /** The load of the others, summed over the rows of an item that was added with amount 1. */
  loadBeside(item: number): number {
    const { rows, sizes } = this.columns[item];
    let total = 0;
    for (let entry = 0; entry < rows.length; entry++) total += this.loads[rows[entry]] - sizes[entry];
    return total;
  }
}
