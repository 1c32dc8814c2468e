// The law of what a rule has kept, carried forward along a fixed order of independent batches. Kept sets that leave the
// same room are merged as far as the rule has shown that it cannot tell them apart: wholly while it does not look at
// them, and by size while it reads only their length. When it reads more, the pass starts again and holds more apart.

import type { Allowance } from '../../core/math/allowance.js';
import { withItem } from '../../core/math/arrays.js';
import { NOTHING_KEPT, type States } from '../instances/constraint.js';
import type { Instance } from '../instances/model.js';
import type { CountingRule } from './rule.js';
import { type FixedOrder, supportedBatches } from './schedule.js';

/** What the rule has read of the kept set. */
type Reading = 'nothing' | 'length' | 'items';

interface Mass {
  readonly state: bigint;
  /** Unless the rule reads nothing: one of the sets that this stands for. */
  readonly kept?: readonly number[];
  mass: number;
}

/** A law can double with each item. */
const MOST_STATES = 2 ** 15;

export class StateLaw {
  /** By item, once the law has come that far: the chance that it fits when its batch arrives, and that it is taken if active. */
  readonly free: number[] = [];
  readonly balance: number[] = [];
  private masses: Mass[] = [{ state: NOTHING_KEPT, mass: 1 }];
  private reading: Reading = 'nothing';
  /** The next batch, and how many items came before it. */
  private next = 0;
  private turn = 0;
  private readonly batches: readonly (readonly number[])[];
  private readonly turns: number;
  private readonly states: States;

  constructor(
    private readonly rule: CountingRule,
    instance: Instance,
    private readonly x: readonly number[],
    private readonly schedule: FixedOrder,
  ) {
    this.batches = supportedBatches(schedule, x);
    const order = this.batches.flat();
    this.turns = order.length;
    this.states = instance.constraint.states(order, 'quick-steps');
  }

  /** Goes on until `isFarEnough`. False if the states grew too many, or the allowance ended, before that. */
  advance(isFarEnough: () => boolean, allowance?: Allowance): boolean {
    while (this.next < this.batches.length && !isFarEnough()) {
      const { masses } = this;
      const batch = this.batches[this.next];
      const itemWork = 40 + masses.length * (this.states.work + (masses[0].kept?.length ?? 0));
      // States seldom grow much fewer before the end, so a lack of allowance shows long before it is spent.
      const isHopeless =
        allowance && (allowance.exhausted || (itemWork * (this.turns - this.turn)) / 2 > allowance.left);
      if (masses.length > MOST_STATES || isHopeless) return false;
      allowance?.spend(itemWork * batch.length);
      if (this.free[batch[0]] === undefined) this.findFree(batch);
      else this.step(batch);
    }
    return true;
  }

  private findFree(batch: readonly number[]): void {
    const { states, turn, free } = this;
    for (const item of batch) free[item] = 0;
    for (let { state, mass } of this.masses) {
      for (const [place, item] of batch.entries()) {
        if (states.fits(turn + place, state)) free[item] += mass;
        state = states.afterLeaving(turn + place, state);
      }
    }
  }

  private startAgain(reading: Reading): void {
    this.reading = reading;
    [this.masses, this.next, this.turn] = [[{ state: NOTHING_KEPT, kept: [], mass: 1 }], 0, 0];
  }

  private step(batch: readonly number[]): void {
    const { masses, states, turn, rule, reading, balance, x } = this;
    const { times, vertices } = this.schedule;
    const common = batch.map((item) =>
      reading === 'nothing' && this.free[item] > 0 ? rule.commonChance(item, times[item], vertices[item]) : 0,
    );
    if (common.includes(undefined)) {
      this.startAgain('length');
      return;
    }
    const chanceBeside = (kept: readonly number[] | undefined, item: number, place: number): number | undefined => {
      if (!kept) return common[place];
      return rule[reading === 'length' ? 'chanceByCount' : 'chance'](item, times[item], kept, vertices[item]);
    };
    const next = new Map<string | number, Mass>();
    const add = (state: bigint, kept: readonly number[] | undefined, mass: number): void => {
      if (mass <= 0) return;
      // A Map hashes a BigInt by its lowest word alone.
      const key = reading === 'items' ? next.size : kept ? `${state.toString(32)} ${kept.length}` : state.toString(32);
      const known = next.get(key);
      if (known) known.mass += mass;
      else next.set(key, { state, kept, mass });
    };
    for (const item of batch) balance[item] = 0;
    for (let { state, kept, mass } of masses) {
      let taking = 0;
      for (const [place, item] of batch.entries()) {
        const chance = states.fits(turn + place, state) ? chanceBeside(kept, item, place) : 0;
        if (chance === undefined) {
          this.startAgain('items');
          return;
        }
        if (chance > 0) {
          let taken = states.afterTaking(turn + place, state);
          for (let later = place + 1; later < batch.length; later++) taken = states.afterLeaving(turn + later, taken);
          add(taken, kept && withItem(kept, item), mass * x[item] * chance);
          balance[item] += mass * chance;
          taking += x[item] * chance;
        }
        state = states.afterLeaving(turn + place, state);
      }
      add(state, kept, mass * (1 - taking));
    }
    this.masses = [...next.values()];
    this.next++;
    this.turn += batch.length;
  }
}
