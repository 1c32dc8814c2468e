// Backward induction on an arrival graph. Write u_j for item j's price, its value times x_j. The best policy earns, from
// a state, the mean over its arrivals of V(passed) + Σ max(0, u_j − x_j (V(passed) − V(taken))), summed over the offers.
// A forward pass then carries the chance of each state, which gives each item's balancedness under that policy. That
// is also the derivative of the earnings by u_j, so the same pass serves as pricing and as gradient.

import type { Rational } from '../../core/math/rational.js';
import type { ArrivalGraph } from './arrival-graph.js';

/** What the best policy earns as a function of x and the prices, with the gradient at the last point. */
export interface Earnings {
  /** Of one call of `at` and one of `differentiate`. */
  readonly work: number;
  /** With a positive `smoothing` each choice is blurred over gains of that size, which can only raise the result. */
  at(x: Float64Array, prices: Float64Array, smoothing: number): number;
  differentiate(x: Float64Array, byX: Float64Array, byPrice: Float64Array): void;
}

export class Induction implements Earnings {
  readonly work: number;
  /** By offer: the chance that the last policy takes it. */
  readonly takes: Float64Array;
  private readonly earned: Float64Array;
  private readonly mass: Float64Array;

  constructor(private readonly graph: ArrivalGraph) {
    this.work = 5 + graph.item.length;
    this.takes = new Float64Array(graph.item.length);
    this.earned = new Float64Array(graph.firstArrival.length - 1);
    this.mass = this.earned.slice();
  }

  at(x: Float64Array, prices: Float64Array, smoothing: number): number {
    const { earned, takes } = this;
    const { firstArrival, passed, firstOffer, item, taken } = this.graph;
    for (let state = 1; state < earned.length; state++) {
      let total = 0;
      for (let arrival = firstArrival[state]; arrival < firstArrival[state + 1]; arrival++) {
        const ifPassed = earned[passed[arrival]];
        total += ifPassed;
        for (let offer = firstOffer[arrival]; offer < firstOffer[arrival + 1]; offer++) {
          const gain = prices[item[offer]] - x[item[offer]] * (ifPassed - earned[taken[offer]]);
          const chance = gain >= smoothing ? 1 : gain <= -smoothing ? 0 : (gain + smoothing) / (2 * smoothing);
          takes[offer] = chance;
          total += chance * (gain + smoothing * (1 - chance));
        }
      }
      earned[state] = total / (firstArrival[state + 1] - firstArrival[state]);
    }
    return earned[earned.length - 1];
  }

  differentiate(x: Float64Array, byX: Float64Array, byPrice: Float64Array): void {
    const { earned, takes, mass } = this;
    const { firstArrival, passed, firstOffer, item, taken } = this.graph;
    byX.fill(0);
    byPrice.fill(0);
    mass.fill(0)[mass.length - 1] = 1;
    for (let state = mass.length - 1; state > 0; state--) {
      if (mass[state] === 0) continue;
      const share = mass[state] / (firstArrival[state + 1] - firstArrival[state]);
      for (let arrival = firstArrival[state]; arrival < firstArrival[state + 1]; arrival++) {
        let left = share;
        for (let offer = firstOffer[arrival]; offer < firstOffer[arrival + 1]; offer++) {
          const kept = share * takes[offer];
          const flow = kept * x[item[offer]];
          byPrice[item[offer]] += kept;
          byX[item[offer]] -= kept * (earned[passed[arrival]] - earned[taken[offer]]);
          mass[taken[offer]] += flow;
          left -= flow;
        }
        mass[passed[arrival]] += left;
      }
    }
  }
}

/**
 * The same two passes in integers, over the denominator `whole`. A run meets each item once, and each number of equally
 * likely arrivals once, so every division leaves no remainder.
 */
export class ExactInduction {
  readonly whole: bigint;

  constructor(
    private readonly graph: ArrivalGraph,
    private readonly x: readonly Rational[],
  ) {
    const { firstArrival } = graph;
    const counts = new Set(firstArrival.subarray(1, -1).map((first, state) => firstArrival[state + 2] - first));
    this.whole = [...counts, ...x.map(({ d }) => d)].reduce((whole: bigint, factor) => whole * BigInt(factor), 1n);
  }

  /** Which offers the best policy takes. */
  best(prices: readonly bigint[]): Uint8Array {
    const { firstArrival, passed, firstOffer, item, taken } = this.graph;
    const scaled = prices.map((price) => price * this.whole);
    const takes = new Uint8Array(item.length);
    const earned = [0n];
    for (let state = 1; state + 1 < firstArrival.length; state++) {
      let total = 0n;
      for (let arrival = firstArrival[state]; arrival < firstArrival[state + 1]; arrival++) {
        const ifPassed = earned[passed[arrival]];
        total += ifPassed;
        for (let offer = firstOffer[arrival]; offer < firstOffer[arrival + 1]; offer++) {
          const { n, d } = this.x[item[offer]];
          const gain = scaled[item[offer]] - (n * (ifPassed - earned[taken[offer]])) / d;
          if (gain < 0n) continue;
          takes[offer] = 1;
          total += gain;
        }
      }
      earned.push(total / BigInt(firstArrival[state + 1] - firstArrival[state]));
    }
    return takes;
  }

  /** Each item's balancedness, times `whole`, under the policy that takes these offers. */
  balance(takes: ArrayLike<number>): bigint[] {
    const { firstArrival, passed, firstOffer, item, taken } = this.graph;
    const kept = this.x.map(() => 0n);
    const mass = new Array<bigint>(firstArrival.length - 1).fill(0n).with(-1, this.whole);
    for (let state = mass.length - 1; state > 0; state--) {
      if (mass[state] === 0n) continue;
      const share = mass[state] / BigInt(firstArrival[state + 1] - firstArrival[state]);
      mass[state] = 0n;
      for (let arrival = firstArrival[state]; arrival < firstArrival[state + 1]; arrival++) {
        let left = share;
        for (let offer = firstOffer[arrival]; offer < firstOffer[arrival + 1]; offer++) {
          if (!takes[offer]) continue;
          const { n, d } = this.x[item[offer]];
          const flow = (share * n) / d;
          kept[item[offer]] += share;
          mass[taken[offer]] += flow;
          left -= flow;
        }
        mass[passed[arrival]] += left;
      }
    }
    return kept;
  }
}
