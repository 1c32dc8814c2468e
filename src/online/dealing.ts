// One run of an online scheme: an adversary presents the items, and the scheme takes or leaves each at once.

import { quote } from '../errors.js';
import { GrowingSet } from '../instances/fits.js';
import type { Instance } from '../instances/model.js';
import { range, sortedBy } from '../math/arrays.js';
import { isUncertain } from '../random/arguments.js';
import type { Random } from '../random/random.js';
import type { Sampler } from '../random/sampler.js';
import { Script } from '../random/script.js';
import type { Adversary } from './adversary.js';
import type { Rule } from './rule.js';

export interface Turn {
  readonly item: number;
  readonly active: boolean;
  readonly time: number;
}

export interface Dealer {
  /** The items that are kept, ascending. */
  run(active: readonly number[], random: Random): number[];
  /** A number in [0, 1] whose mean is the item's chance to be kept from `active`. It varies less than a run's yes or no. */
  observe(item: number, active: readonly number[], random: Sampler): number;
}

/** Deals the active items to a rule, which is asked only about those that fit. */
export class RuleDealer implements Dealer {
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

  /** The item changes nothing before it comes. So the others run without it, and the rule is asked about it at several times. */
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

/** Notes the first uncertain coin that is tossed while it is watching. */
class CoinWatcher extends Script {
  isWatching = false;
  coin: { position: number; chance: number } | undefined;

  override bernoulli(chance: number): boolean {
    if (this.isWatching && isUncertain(chance)) this.coin ??= { position: this.draws.length, chance };
    return super.bernoulli(chance);
  }
}

/** Deals every item. Whatever is taken is returned, so an item that is inactive or does not fit is a finding like any other. */
export class TurnDealer implements Dealer {
  private readonly everything: number[];
  private readonly isActive: Uint8Array;

  constructor(
    private readonly start: (random: Random) => (turn: Turn) => unknown,
    n: number,
    private readonly adversary: Adversary,
  ) {
    this.everything = range(n);
    this.isActive = new Uint8Array(n);
  }

  run(active: readonly number[], random: Random): number[] {
    return sortedBy(this.deal(active, random));
  }

  /** The run ends with the item's turn. If a coin is tossed in that turn, the run is repeated with its other side up. */
  observe(item: number, active: readonly number[], random: Sampler): number {
    const watcher = new CoinWatcher([], random);
    const watch = (): void => {
      watcher.isWatching = true;
    };
    const first = Number(this.deal(active, watcher, item, watch).at(-1) === item);
    if (!watcher.coin) return first;
    const { position, chance } = watcher.coin;
    const side = watcher.draws[position];
    const flipped = new Script([...watcher.draws.slice(0, position), 1 - side], random);
    const second = Number(this.deal(active, flipped, item).at(-1) === item);
    return first + (side === 1 ? 1 - chance : chance) * (second - first);
  }

  /** What is taken, in order, up to the turn of `last`. */
  private deal(active: readonly number[], random: Random, last?: number, beforeLast?: () => void): number[] {
    const { isActive } = this;
    isActive.fill(0);
    for (const item of active) isActive[item] = 1;
    const taken: number[] = [];
    let decide: ((turn: Turn) => unknown) | undefined;
    let isOver = false;
    this.adversary.present(this.everything, random, (item, time) => {
      if (isOver) return false;
      // Saved draws list the adversary's before the scheme's.
      decide ??= this.start(random);
      isOver = item === last;
      if (isOver) beforeLast?.();
      const answer = decide({ item, active: isActive[item] === 1, time });
      if (!answer) return false;
      if (answer !== true && answer !== 1)
        throw new TypeError(`its answer for item ${item} is ${quote(answer)}, not true or false`);
      taken.push(item);
      return true;
    });
    return taken;
  }
}
