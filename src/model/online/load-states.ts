// A run's state as the load of each row that has both a past and a future item, packed into one integer. A row's bits are
// cleared after its last item and used again, so equal room for what is to come means an equal state. For few
// states, room that the items to come could not use is also counted as load.

import { sum } from '../../core/math/arrays.js';
import type { States, StatesGoal } from '../instances/constraint.js';
import { exactColumns } from '../instances/exact-rows.js';
import type { ExactRow, Instance } from '../instances/model.js';

interface Move {
  /** For each row of the item: its bits, and the most that they may hold if the item is to fit. */
  readonly limits: readonly { mask: bigint; most: bigint }[];
  readonly added: bigint;
  /** The rows that have room to spare after the item unless they hold this much. */
  readonly floors: readonly { mask: bigint; least: bigint }[];
  /** The bits that still matter after the item. */
  readonly open: bigint;
}

const widthOf = ({ capacity }: ExactRow): number => capacity.toString(2).length;

export class LoadStates implements States {
  /** How many bits the states have needed so far. */
  private bits = 0;
  private readonly moves: Move[] = [];
  private readonly columns: { row: number; size: bigint }[][];
  private readonly lastItem: Map<number, number>;
  /** For few states: by row, the total size of the items that have no move yet. */
  private readonly toCome: bigint[] | undefined;
  private readonly shifts = new Map<number, bigint>();
  private readonly spareByWidth = new Map<number, bigint[]>();

  constructor(
    private readonly instance: Instance,
    private readonly order: readonly number[],
    goal: StatesGoal,
  ) {
    this.columns = exactColumns(instance.n, instance.exact);
    this.lastItem = new Map(order.flatMap((item) => this.columns[item].map(({ row }) => [row, item] as const)));
    if (goal === 'quick-steps') return;
    this.toCome = instance.exact.map(() => 0n);
    for (const item of order) for (const { row, size } of this.columns[item]) this.toCome[row] += size;
  }

  get mostBits(): number {
    return sum(this.instance.exact.map(widthOf));
  }

  get work(): number {
    return 12 + this.bits / 16;
  }

  fits(turn: number, state: bigint): boolean {
    return this.moveAt(turn).limits.every(({ mask, most }) => (state & mask) <= most);
  }

  afterLeaving(turn: number, state: bigint): bigint {
    const { open, floors } = this.moveAt(turn);
    let next = state & open;
    for (const { mask, least } of floors) if ((next & mask) < least) next = (next & ~mask) | least;
    return next;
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
      const width = widthOf(this.instance.exact[row]);
      const shift = this.shifts.get(row) ?? this.spareByWidth.get(width)?.pop() ?? this.newField(width);
      this.shifts.set(row, shift);
      const mask = ((1n << BigInt(width)) - 1n) << shift;
      if (this.toCome) this.toCome[row] -= size;
      const least = this.toCome?.[row] ? (capacity - this.toCome[row]) << shift : 0n;
      return { row, width, shift, mask, least, size: size << shift, most: (capacity - size) << shift };
    });
    let [added, open] = [0n, -1n];
    for (const { row, width, shift, mask, size } of fields) {
      added |= size;
      if (this.lastItem.get(row) !== item) continue;
      open &= ~mask;
      if (!this.spareByWidth.get(width)?.push(shift)) this.spareByWidth.set(width, [shift]);
    }
    return { limits: fields, added, open, floors: fields.filter(({ least }) => least > 0n) };
  }

  private newField(width: number): bigint {
    this.bits += width;
    return BigInt(this.bits - width);
  }
}
