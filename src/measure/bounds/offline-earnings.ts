// The expected best value of an active set, in doubles and with its gradient. The law is a product of factors: a batch,
// whose outcome is its active item, or a class of copies, whose outcome is how many are active. A table holds the best
// value for each choice of outcomes, and is then averaged one factor at a time. Copies must share their x and price.

import { range, sum } from '../../core/math/arrays.js';
import { binomialMasses } from '../../core/math/distributions.js';
import type { Instance } from '../../model/instances/model.js';
import type { Earnings } from './induction.js';
import { TooManyStates } from './set-diagram.js';

/** Outcome 0 has no item active. Outcome i has the batch's i-th item, or the first i copies. */
export interface Factor {
  readonly items: readonly number[];
  readonly isBatch: boolean;
}

const activeAt = ({ items, isBatch }: Factor, outcome: number): readonly number[] =>
  items.slice(isBatch ? Math.max(0, outcome - 1) : 0, outcome);

/** More active copies than fit together count as that many. */
function outcomeCount(instance: Instance, { items, isBatch }: Factor): number {
  const first = isBatch ? -1 : items.findIndex((_, place) => !instance.fits(items.slice(0, place + 1)));
  return 1 + (first < 0 ? items.length : first);
}

function chancesOf({ items, isBatch }: Factor, count: number, x: Float64Array): number[] {
  const some = isBatch ? items.map((item) => x[item]) : binomialMasses(items.length, x[items[0]]).slice(0, count - 1);
  return isBatch ? [1 - sum(some), ...some] : [...some, 1 - sum(some)];
}

export class OfflineEarnings implements Earnings {
  readonly work: number;
  private readonly counts: number[];
  /** By state: the states with one item fewer, and if its own items fit, the item that the first of them lacks. */
  private readonly states: { lower: number[]; added: number | undefined; leans: number[] }[];
  /** The table of best values, and what is left of it after each factor. */
  private readonly tables: Float64Array[];
  private chances: number[][] = [];
  private values: Float64Array = new Float64Array();

  /** Throws `TooManyStates` past `mostStates`. */
  constructor(
    instance: Instance,
    private readonly factors: readonly Factor[],
    mostStates: number,
  ) {
    const counts = factors.map((factor) => outcomeCount(instance, factor));
    const strides = range(counts.length + 1).map((end) => counts.slice(0, end).reduce((all, count) => all * count, 1));
    const size = strides[counts.length];
    if (size > mostStates) throw new TooManyStates();
    this.counts = counts;
    this.tables = strides.map((stride) => new Float64Array(size / stride));
    this.states = range(size).map((state) => {
      const outcomes = counts.map((count, factor) => Math.floor(state / strides[factor]) % count);
      const present = range(counts.length).filter((factor) => outcomes[factor] > 0);
      const active = present.map((factor) => activeAt(factors[factor], outcomes[factor]));
      const lower = present.map((factor) => state - strides[factor] * (factors[factor].isBatch ? outcomes[factor] : 1));
      return { lower, added: instance.fits(active.flat()) ? active[0]?.at(-1) : undefined, leans: lower.map(() => 1) };
    });
    this.work = 40 * factors.length + size * (2 + factors.length / 2);
  }

  at(x: Float64Array, prices: Float64Array, smoothing: number): number {
    const { states, tables, counts } = this;
    const [best] = tables;
    const width = (smoothing * x.length) / sum(x);
    this.values = prices.map((price, item) => price / x[item]);
    for (let state = 1; state < states.length; state++) {
      const { lower, added, leans } = states[state];
      let value = best[lower[0]] + (added === undefined ? 0 : this.values[added]);
      for (let place = 1; added === undefined && place < lower.length; place++) {
        const gain = best[lower[place]] - value;
        leans[place] = gain >= width ? 1 : gain <= -width ? 0 : (gain + width) / (2 * width);
        value += leans[place] * (gain + width * (1 - leans[place]));
      }
      best[state] = value;
    }
    this.chances = this.factors.map((factor, index) => chancesOf(factor, counts[index], x));
    for (const [factor, chances] of this.chances.entries()) {
      const [fine, coarse] = [tables[factor], tables[factor + 1].fill(0)];
      for (let state = 0; state < fine.length; state++)
        coarse[Math.floor(state / chances.length)] += chances[state % chances.length] * fine[state];
    }
    return tables[counts.length][0];
  }

  differentiate(x: Float64Array, byX: Float64Array, byPrice: Float64Array): void {
    const { states, tables, factors } = this;
    let weights = Float64Array.of(1);
    for (let factor = factors.length - 1; factor >= 0; factor--) {
      const [chances, fine] = [this.chances[factor], new Float64Array(tables[factor].length)];
      const given = chances.map(() => 0);
      for (let state = 0; state < fine.length; state++) {
        const weight = weights[Math.floor(state / chances.length)];
        fine[state] = weight * chances[state % chances.length];
        given[state % chances.length] += weight * tables[factor][state];
      }
      weights = fine;
      const { items, isBatch } = factors[factor];
      const others = isBatch ? [] : binomialMasses(items.length - 1, x[items[0]]);
      const slope = isBatch ? 0 : sum(given.slice(1).map((value, count) => others[count] * (value - given[count])));
      for (const [place, item] of items.entries()) byX[item] = isBatch ? given[place + 1] - given[0] : slope;
    }
    byPrice.fill(0);
    for (let state = states.length - 1; state > 0; state--) {
      const { lower, added, leans } = states[state];
      let left = weights[state];
      if (added !== undefined) byPrice[added] += left;
      for (let place = lower.length - 1; added === undefined && place > 0; place--) {
        weights[lower[place]] += left * leans[place];
        left *= 1 - leans[place];
      }
      weights[lower[0]] += left;
    }
    // So far it holds each item's chance to be kept, which is the derivative by its value.
    for (const { items, isBatch } of factors) {
      const mean = sum(items.map((item) => byPrice[item])) / items.length;
      for (const item of items) {
        byPrice[item] = (isBatch ? byPrice[item] : mean) / x[item];
        byX[item] -= byPrice[item] * this.values[item];
      }
    }
  }
}
