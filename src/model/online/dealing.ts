// One run of an online scheme: an adversary presents the items, and the scheme takes or leaves each at once.

import { quote } from '../../core/errors.js';
import { sortedBy } from '../../core/math/arrays.js';
import { isUncertain } from '../../core/random/arguments.js';
import type { Random } from '../../core/random/random.js';
import type { Sampler } from '../../core/random/sampler.js';
import { Script } from '../../core/random/script.js';
import { GrowingSet } from '../instances/fits.js';
import type { Instance } from '../instances/model.js';
import type { DrawnSet } from '../law/law.js';
import type { Adversary } from './adversary.js';
import type { Rule } from './rule.js';

export interface Turn {
  readonly item: number;
  readonly active: boolean;
  readonly time: number;
  /** Where vertices arrive: the one that brings this edge. */
  readonly vertex?: number;
}

export interface Dealer {
  /** The items that are kept, ascending. */
  run(active: DrawnSet, random: Random): number[];
  /** A number in [0, 1] whose mean is the item's chance to be kept from `active`. It varies less than a run's yes or no. */
  observe(item: number, active: DrawnSet, random: Sampler): number;
  /** The same scheme against another adversary. */
  against(adversary: Adversary): Dealer;
}

/** Deals the active items to a rule, which is asked only about those that fit. */
export class RuleDealer implements Dealer {
  private readonly kept: GrowingSet;

  constructor(
    private readonly rule: Rule,
    private readonly instance: Instance,
    private readonly adversary: Adversary,
  ) {
    this.kept = new GrowingSet(instance);
  }

  run(active: DrawnSet, random: Random): number[] {
    this.kept.clear();
    this.adversary.present(
      active,
      false,
      random,
      (item, isActive, time, vertex) => isActive && this.offer(item, time, vertex, random),
    );
    return sortedBy(this.kept.items);
  }

  /** The item changes nothing before it comes. So the others run without it, and the rule is asked about it, at several times if it could come at any. */
  observe(item: number, active: DrawnSet, random: Random): number {
    const { kept, rule, adversary } = this;
    const times = adversary.timesOf?.(random) ?? [];
    let [total, asked, isOver] = [0, 0, false];
    const ask = (time: number, vertex?: number): void => {
      const fits = kept.hasRoomFor(item);
      if (fits) total += rule.chance(item, time, kept.items, vertex);
      isOver = !fits || ++asked >= times.length;
    };
    const askUntil = (time: number): void => {
      while (!isOver && asked < times.length && times[asked] < time) ask(times[asked]);
    };
    kept.clear();
    adversary.present(active, false, random, (other, isActive, time, vertex) => {
      askUntil(time);
      if (other === item && isActive && times.length === 0) ask(time, vertex);
      return isActive && other !== item && !isOver && this.offer(other, time, vertex, random);
    });
    askUntil(Infinity);
    return total / Math.max(1, times.length);
  }

  against(adversary: Adversary): Dealer {
    return new RuleDealer(this.rule, this.instance, adversary);
  }

  private offer(item: number, time: number, vertex: number | undefined, random: Random): boolean {
    const { kept } = this;
    this.adversary.onTurn?.(item);
    const isTaken = kept.hasRoomFor(item) && random.bernoulli(this.rule.chance(item, time, kept.items, vertex));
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
  constructor(
    private readonly start: (random: Random) => (turn: Turn) => unknown,
    private readonly adversary: Adversary,
  ) {}

  against(adversary: Adversary): Dealer {
    return new TurnDealer(this.start, adversary);
  }

  run(active: DrawnSet, random: Random): number[] {
    return sortedBy(this.deal(active, random));
  }

  /** The run ends with the item's turn. If a coin is tossed in that turn, the run is repeated with its other side up. */
  observe(item: number, active: DrawnSet, random: Sampler): number {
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
  private deal(active: DrawnSet, random: Random, last?: number, beforeLast?: () => void): number[] {
    const taken: number[] = [];
    let decide: ((turn: Turn) => unknown) | undefined;
    let isOver = false;
    this.adversary.present(active, true, random, (item, isActive, time, vertex) => {
      if (isOver) return false;
      // Saved draws list the adversary's before the scheme's.
      decide ??= this.start(random);
      isOver = item === last;
      if (isOver) beforeLast?.();
      this.adversary.onTurn?.(item);
      const answer = decide({ item, active: isActive, time, vertex });
      if (!answer) return false;
      if (answer !== true && answer !== 1)
        throw new TypeError(`its answer for item ${item} is ${quote(answer)}, not true or false`);
      taken.push(item);
      return true;
    });
    return taken;
  }
}
