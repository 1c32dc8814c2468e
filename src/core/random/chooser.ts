import { range } from '../math/arrays.js';
import { checkRates } from './arguments.js';
import type { Random } from './random.js';

/** The compound draws in terms of the simple ones, so that every run is a sequence of simple draws. */
export abstract class Chooser implements Random {
  abstract bernoulli(p: number): boolean;
  abstract integer(n: number): number;
  abstract pick(weights: readonly number[]): number;
  abstract uniform(): number;
  /** Poisson, given that it is at least `least`. */
  protected abstract count(mean: number, least: 0 | 1): number;

  poisson(mean: number): number {
    return this.count(mean, 0);
  }

  positivePoisson(mean: number): number {
    return this.count(mean, 1);
  }

  shuffle<T>(items: Iterable<T>): T[] {
    const order = [...items];
    for (let last = order.length - 1; last > 0; last--) {
      const other = this.integer(last + 1);
      const moved = order[last];
      order[last] = order[other];
      order[other] = moved;
    }
    return order;
  }

  /** The next clock to ring is each one in proportion to its rate (Lemma A.1). */
  race(rates: readonly number[]): number[] {
    checkRates(rates);
    const running = range(rates.length).filter((clock) => rates[clock] > 0);
    const order: number[] = [];
    while (running.length > 1) order.push(...running.splice(this.pick(running.map((clock) => rates[clock])), 1));
    return [...order, ...running, ...range(rates.length).filter((clock) => rates[clock] === 0)];
  }
}

/** The chance of the value `least` under Poisson(mean) given at least `least`. */
export const firstPoissonMass = (mean: number, least: 0 | 1): number =>
  least === 0 ? Math.exp(-mean) : mean === 0 ? 1 : mean / Math.expm1(mean);
