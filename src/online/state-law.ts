// The law of what a rule has kept, carried forward along a fixed order, for items that are active independently. So long
// as the rule does not look at the kept set, sets with the same state are merged. Once it does, the pass starts again
// and holds each set apart.

import type { Instance } from '../instances/model.js';
import type { Allowance } from '../math/allowance.js';
import { sum, withItem } from '../math/arrays.js';
import { evenTimes } from './adversary.js';
import type { Rule } from './rule.js';
import { NOTHING_KEPT, type States, statesAlong } from './states.js';

interface Mass {
  readonly state: bigint;
  readonly kept?: readonly number[];
  mass: number;
}

/** A law can double with each item. */
const MOST_STATES = 2 ** 15;

export class StateLaw {
  /** By item, once the law has come that far: the chance that it fits, and that it is taken if active. */
  readonly free: number[] = [];
  readonly balance: number[] = [];
  private masses: Mass[] = [{ state: NOTHING_KEPT, mass: 1 }];
  private turn = 0;
  private readonly order: readonly number[];
  private readonly times: readonly number[];
  private readonly states: States;

  constructor(
    private readonly rule: Rule,
    instance: Instance,
    private readonly x: readonly number[],
    order: readonly number[],
  ) {
    this.times = evenTimes(order);
    this.order = order.filter((item) => x[item] > 0);
    this.states = statesAlong(instance, this.order);
  }

  /** Goes on until `isFarEnough`. False if the states grew too many, or the allowance ended, before that. */
  advance(isFarEnough: () => boolean, allowance?: Allowance): boolean {
    while (this.turn < this.order.length && !isFarEnough()) {
      const { masses, states, turn } = this;
      const work = 40 + masses.length * (states.work + (masses[0].kept?.length ?? 0));
      // States seldom grow much fewer before the end, so a lack of allowance shows long before it is spent.
      const isHopeless = allowance && (allowance.exhausted || (work * (this.order.length - turn)) / 2 > allowance.left);
      if (masses.length > MOST_STATES || isHopeless) return false;
      allowance?.spend(work);
      const item = this.order[turn];
      if (this.free[item] === undefined)
        this.free[item] = sum(masses.filter(({ state }) => states.fits(turn, state)).map(({ mass }) => mass));
      else this.step(item);
    }
    return true;
  }

  private step(item: number): void {
    const { masses, states, turn, rule } = this;
    const time = this.times[item];
    const common = !masses[0].kept && this.free[item] > 0 ? rule.commonChance(item, time) : 0;
    if (common === undefined) {
      [this.masses, this.turn] = [[{ state: NOTHING_KEPT, kept: [], mass: 1 }], 0];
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
    this.balance[item] = 0;
    for (const { state, kept, mass } of masses) {
      const chance = !states.fits(turn, state) ? 0 : kept ? rule.chance(item, time, kept) : common;
      this.balance[item] += mass * chance;
      add(states.afterLeaving(turn, state), kept, mass * (1 - this.x[item] * chance));
      if (chance > 0) add(states.afterTaking(turn, state), kept && withItem(kept, item), mass * this.x[item] * chance);
    }
    this.masses = [...next.values()];
    this.turn++;
  }
}
