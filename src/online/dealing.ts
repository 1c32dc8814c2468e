// One run of an online scheme: an adversary presents the items, and the scheme takes or leaves each at once.

import { quote } from '../errors.js';
import { GrowingSet } from '../instances/fits.js';
import type { Instance } from '../instances/model.js';
import { range, sortedBy } from '../math/arrays.js';
import type { Random } from '../random/random.js';
import type { Adversary } from './adversary.js';
import type { Rule } from './rule.js';

export interface Turn {
  readonly item: number;
  readonly active: boolean;
  readonly time: number;
}

/** Deals the active items to a rule, which is asked only about those that fit. */
export class RuleDealer {
  private readonly kept: GrowingSet;

  constructor(
    private readonly rule: Rule,
    instance: Instance,
    private readonly adversary: Adversary,
  ) {
    this.kept = new GrowingSet(instance);
  }

  run(active: readonly number[], random: Random): number[] {
    this.kept.clear();
    this.adversary.present(active, random, (item, time) => this.offer(item, time, random));
    return sortedBy(this.kept.items);
  }

  /**
   * A number in [0, 1] whose mean is the item's chance to be kept from `active`, and which varies less than a run's
   * yes or no. The item changes nothing before it comes, so the others run without it, and the rule is asked what
   * chance it would have at several times.
   */
  observe(item: number, active: readonly number[], random: Random): number {
    const { kept, rule, adversary } = this;
    const times = adversary.timesOf(item, random);
    let total = 0;
    let next = 0;
    const askUntil = (time: number): void => {
      while (next < times.length && times[next] < time) {
        if (kept.hasRoomFor(item)) total += rule.chance(item, times[next++], kept.items);
        else next = times.length;
      }
    };
    kept.clear();
    adversary.present(active, random, (other, time) => {
      askUntil(time);
      return other !== item && next < times.length && this.offer(other, time, random);
    });
    askUntil(Infinity);
    return total / times.length;
  }

  private offer(item: number, time: number, random: Random): boolean {
    const { kept } = this;
    const isTaken = kept.hasRoomFor(item) && random.bernoulli(this.rule.chance(item, time, kept.items));
    if (isTaken) kept.add(item);
    return isTaken;
  }
}

/** Deals every item. Whatever is taken is returned, so an item that is inactive or does not fit is a finding like any other. */
export function dealEveryItem(
  start: (random: Random) => (turn: Turn) => unknown,
  n: number,
  adversary: Adversary,
): (active: readonly number[], random: Random) => number[] {
  const everything = range(n);
  const isActive = new Uint8Array(n);
  return (active, random) => {
    isActive.fill(0);
    for (const item of active) isActive[item] = 1;
    const taken: number[] = [];
    let decide: ((turn: Turn) => unknown) | undefined;
    adversary.present(everything, random, (item, time) => {
      // Saved draws list the adversary's before the scheme's.
      decide ??= start(random);
      const answer = decide({ item, active: isActive[item] === 1, time });
      if (!answer) return false;
      if (answer !== true && answer !== 1)
        throw new TypeError(`its answer for item ${item} is ${quote(answer)}, not true or false`);
      taken.push(item);
      return true;
    });
    return sortedBy(taken);
  };
}
