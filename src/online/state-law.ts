import { exactColumns } from '../instances/exact-rows.js';
import type { Instance } from '../instances/model.js';
import type { Allowance } from '../math/allowance.js';
import { sum, withItem } from '../math/arrays.js';

/** The chance to take an item that fits. Without `kept` it is undefined if the rule looks at that set. */
export type AskRule = (item: number, kept?: readonly number[]) => number | undefined;

interface State {
  /** The load of each row that still matters, as bit fields. */
  readonly loads: bigint;
  readonly kept?: readonly number[];
  mass: number;
}

/** A law can double with each item. */
const MOST_STATES = 2 ** 15;
const STATE_WORK = 12;

/**
 * The law of what a rule has kept, carried forward along a fixed order. So long as the rule does not look at the kept
 * set, sets are merged that leave the same loads on the rows of the items to come.
 */
export class StateLaw {
  /** By item, once the law has come that far: the chance that it fits, and that it is taken if active. */
  readonly free: number[] = [];
  readonly balance: number[] = [];
  private states: State[] = [{ loads: 0n, mass: 1 }];
  private turn = 0;
  private readonly entries: { shift: bigint; mask: bigint; size: bigint; most: bigint; isLast: boolean }[][];

  /** `order` holds the support. */
  constructor(
    { n, exact }: Instance,
    private readonly x: readonly number[],
    private readonly order: readonly number[],
    private readonly ask: AskRule,
  ) {
    const columns = exactColumns(n, exact);
    const last = new Map(order.flatMap((item) => columns[item].map(({ row }) => [row, item] as const)));
    const fields = new Map<number, { shift: bigint; mask: bigint }>();
    let shift = 0n;
    for (const row of last.keys()) {
      const bits = BigInt(exact[row].capacity.toString(2).length);
      fields.set(row, { shift, mask: (1n << bits) - 1n });
      shift += bits;
    }
    this.entries = columns.map((column, item) =>
      column.map(({ row, size }) => ({
        shift: 0n,
        mask: 0n,
        ...fields.get(row),
        size,
        most: exact[row].capacity - size,
        isLast: last.get(row) === item,
      })),
    );
  }

  /** Goes on until `isFarEnough`. False if the states grew too many, or the allowance ended, before that. */
  advance(isFarEnough: () => boolean, allowance?: Allowance): boolean {
    while (this.turn < this.order.length && !isFarEnough()) {
      if (this.states.length > MOST_STATES || allowance?.exhausted) return false;
      allowance?.spend(40 + STATE_WORK * this.states.length);
      const item = this.order[this.turn];
      if (this.free[item] === undefined)
        this.free[item] = sum(this.states.filter((state) => this.fits(item, state)).map(({ mass }) => mass));
      else this.step(item);
    }
    return true;
  }

  private fits(item: number, { loads }: State): boolean {
    return this.entries[item].every(({ shift, mask, most }) => ((loads >> shift) & mask) <= most);
  }

  private step(item: number): void {
    const tracksSets = this.states[0].kept !== undefined;
    const common = !tracksSets && this.states.some((state) => this.fits(item, state)) ? this.ask(item) : 0;
    if (common === undefined) {
      [this.states, this.turn] = [[{ loads: 0n, kept: [], mass: 1 }], 0];
      return;
    }
    const own = this.entries[item].reduce((loads, { shift, size }) => loads | (size << shift), 0n);
    const open = this.entries[item].reduce(
      (bits, { shift, mask, isLast }) => (isLast ? bits & ~(mask << shift) : bits),
      -1n,
    );
    const next: State[] = [];
    const byLoads = new Map<string, State>();
    const add = (loads: bigint, kept: readonly number[] | undefined, mass: number): void => {
      if (mass <= 0) return;
      const state = { loads, kept, mass };
      if (kept) {
        next.push(state);
        return;
      }
      // A Map hashes a BigInt by its lowest word alone.
      const key = loads.toString(32);
      const known = byLoads.get(key);
      if (known) known.mass += mass;
      else {
        byLoads.set(key, state);
        next.push(state);
      }
    };
    this.balance[item] = 0;
    for (const state of this.states) {
      const { loads, kept, mass } = state;
      const chance = !this.fits(item, state) ? 0 : tracksSets ? (this.ask(item, kept) as number) : common;
      this.balance[item] += mass * chance;
      add(loads & open, kept, mass * (1 - this.x[item] * chance));
      if (chance > 0) add((loads + own) & open, kept && withItem(kept, item), mass * this.x[item] * chance);
    }
    this.states = next;
    this.turn++;
  }
}
