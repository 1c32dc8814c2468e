// The law of what a rule has kept, carried forward along a fixed order of independent batches. So long as the rule does
// not look at the kept set, sets with the same state are merged. Once it does, the pass starts again and holds each set apart.

import type { Allowance } from '../../core/math/allowance.js';
import { withItem } from '../../core/math/arrays.js';
import { NOTHING_KEPT, type States } from '../instances/constraint.js';
import type { Instance } from '../instances/model.js';
import type { Rule } from './rule.js';
import { type Schedule, supportedBatches } from './schedule.js';

interface Mass {
  readonly state: bigint;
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
  /** The next batch, and how many items came before it. */
  private next = 0;
  private turn = 0;
  private readonly batches: readonly (readonly number[])[];
  private readonly turns: number;
  private readonly states: States;

  constructor(
    private readonly rule: Rule,
    instance: Instance,
    private readonly x: readonly number[],
    private readonly schedule: Schedule,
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

  private step(batch: readonly number[]): void {
    const { masses, states, turn, rule, balance, x } = this;
    const { times, vertices } = this.schedule;
    const common = batch.map((item) =>
      !masses[0].kept && this.free[item] > 0 ? rule.commonChance(item, times[item], vertices[item]) : 0,
    );
    if (common.includes(undefined)) {
      [this.masses, this.next, this.turn] = [[{ state: NOTHING_KEPT, kept: [], mass: 1 }], 0, 0];
      return;
    }
    const next = new Map<string | number, Mass>();
    const add = (state: bigint, kept: readonly number[] | undefined, mass: number): void => {
      if (mass <= 0) return;
      // A Map hashes a BigInt by its lowest word alone.
      const key = kept ? next.size : state.toString(32);
      const known = next.get(key);
      if (known) known.mass += mass;
      else next.set(key, { state, kept, mass });
    };
    for (const item of batch) balance[item] = 0;
    for (let { state, kept, mass } of masses) {
      let taking = 0;
      for (const [place, item] of batch.entries()) {
        const fits = states.fits(turn + place, state);
        const chance = !fits
          ? 0
          : kept
            ? rule.chance(item, times[item], kept, vertices[item])
            : (common[place] as number);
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
