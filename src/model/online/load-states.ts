// A run's state as the load of each row that has both a past and a future item, packed into one integer. A row's bits are
// cleared after its last item and used again, so equal room for what is to come means an equal state.

import { exactColumns } from '../instances/exact-rows.js';
import type { Instance } from '../instances/model.js';

interface Move {
  /** For each row of the item: its bits, and the most that they may hold if the item is to fit. */
  readonly limits: readonly { mask: bigint; most: bigint }[];
  readonly added: bigint;
  /** The bits that still matter after the item. */
  readonly open: bigint;
}

export class LoadStates {
  /** How many bits the states have needed so far. */
  private bits = 0;
  private readonly moves: Move[] = [];
  private readonly columns: { row: number; size: bigint }[][];
  private readonly lastItem: Map<number, number>;
  private readonly shifts = new Map<number, bigint>();
  private readonly spareByWidth = new Map<number, bigint[]>();

  constructor(
    private readonly instance: Instance,
    private readonly order: readonly number[],
  ) {
    this.columns = exactColumns(instance.n, instance.exact);
    this.lastItem = new Map(order.flatMap((item) => this.columns[item].map(({ row }) => [row, item] as const)));
  }

  get work(): number {
    return 12 + this.bits / 16;
  }

  fits(turn: number, state: bigint): boolean {
    return this.moveAt(turn).limits.every(({ mask, most }) => (state & mask) <= most);
  }

  afterLeaving(turn: number, state: bigint): bigint {
    return state & this.moveAt(turn).open;
  }

  afterTaking(turn: number, state: bigint): bigint {
    return this.afterLeaving(turn, state + this.moveAt(turn).added);
  }

  private moveAt(turn: number): Move {
    while (this.moves.length <= turn) this.moves.push(this.moveOf(this.order[this.moves.length]));
    return this.moves[turn];
  }

  private moveOf(item: number): Move {
    const fields = this.columns[item].map(({ row, size }) => {
      const { capacity } = this.instance.exact[row];
      const width = capacity.toString(2).length;
      const shift = this.shifts.get(row) ?? this.spareByWidth.get(width)?.pop() ?? this.newField(width);
      this.shifts.set(row, shift);
      const mask = ((1n << BigInt(width)) - 1n) << shift;
      return { row, width, shift, mask, size: size << shift, most: (capacity - size) << shift };
    });
    let [added, open] = [0n, -1n];
    for (const { row, width, shift, mask, size } of fields) {
      added |= size;
      if (this.lastItem.get(row) !== item) continue;
      open &= ~mask;
      if (!this.spareByWidth.get(width)?.push(shift)) this.spareByWidth.set(width, [shift]);
    }
    return { limits: fields, added, open };
  }

  private newField(width: number): bigint {
    this.bits += width;
    return BigInt(this.bits - width);
  }
}
