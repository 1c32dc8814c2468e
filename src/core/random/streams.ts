// Coins that are fixed before a run, so that the run can be tried in many orders on the same ones. Each item has its own
// stream of uniform numbers, and each draw uses up one: a coin of chance p is true if the number is below p, and any other
// draw is the value in whose stretch of [0, 1] it falls. A number is known only as an interval, which `source` narrows
// when a draw needs more. So the numbers can be enumerated like any other draws.

import { poissonMass } from '../math/distributions.js';
import { checkChance, checkCount, checkMean, totalWeight } from './arguments.js';
import { Chooser } from './chooser.js';
import type { Random } from './random.js';

/** The stream of the draws that are made before any item comes. */
export const BEFOREHAND = -1;

type Bounds = [lower: number, upper: number];

export class Streams extends Chooser {
  /** By item, what is known of its numbers. */
  readonly known = new Map<number, Bounds[]>();
  private source!: Random;
  private stream: Bounds[] = [];
  private position = 0;

  /** Forgets all numbers. */
  restart(source: Random): void {
    this.source = source;
    this.known.clear();
  }

  /** The next draws come from the start of this item's stream. */
  turnTo(item: number): void {
    this.stream = this.known.get(item) ?? [];
    this.known.set(item, this.stream);
    this.position = 0;
  }

  bernoulli(p: number): boolean {
    checkChance(p);
    return this.isBelow(this.next(), p);
  }

  integer(n: number): number {
    checkCount(n);
    const number = this.next();
    let [low, high] = [0, n];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.isBelow(number, middle / n)) high = middle;
      else low = middle;
    }
    return low;
  }

  pick(weights: readonly number[]): number {
    const [total, number] = [totalWeight(weights), this.next()];
    const last = weights.findLastIndex((weight) => weight > 0);
    let share = 0;
    for (let index = 0; index < last; index++) {
      share += Math.max(0, weights[index]) / total;
      if (this.isBelow(number, share)) return index;
    }
    return last;
  }

  protected count(mean: number, least: 0 | 1): number {
    checkMean(mean);
    const number = this.next();
    if (mean === 0) return least;
    const total = least === 0 ? 1 : -Math.expm1(-mean);
    for (let value: number = least, share = 0; ; value++) {
      const mass = poissonMass(value, mean) / total;
      share += mass;
      if (this.isBelow(number, share) || (value > mean && mass < Number.EPSILON)) return value;
    }
  }

  uniform(): number {
    const number = this.next();
    const [lower, upper] = number;
    if (lower < upper) number.fill(lower + (upper - lower) * this.source.uniform());
    return number[0];
  }

  private next(): Bounds {
    this.stream[this.position] ??= [0, 1];
    return this.stream[this.position++];
  }

  private isBelow(number: Bounds, threshold: number): boolean {
    const [lower, upper] = number;
    if (threshold <= lower || threshold >= upper) return threshold > lower;
    const isBelow = this.source.bernoulli((threshold - lower) / (upper - lower));
    number[isBelow ? 1 : 0] = threshold;
    return isBelow;
  }
}
