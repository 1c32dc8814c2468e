// The clocks of `knapsack-clocks`. A big item of size a has the rate w = 2a. Over R(x) it arrives like an exponential
// clock of rate w·x that is stopped at time 1/w, so no big rival is ever sure to come. The first to arrive is the leader.

import { isBig, type Knapsack } from '../../instances/model.js';
import { range, sum } from '../../math/arrays.js';
import { poissonShare } from '../../math/distributions.js';
import { decayQuadrature } from '../../math/quadrature.js';
import type { Random } from '../../random/random.js';

/** A big item's chances to lead by the time τ, and to lead after it. */
export interface Lead {
  readonly item: number;
  early: number;
  late: number;
}

/** Who leads, and when. */
export interface LeaderLaw {
  readonly leads: readonly Lead[];
  /** The chance that there is a leader after τ. */
  readonly late: number;
  /** The chance that there is no leader. */
  readonly none: number;
}

/** P, the chance over R(x) that no item has arrived by τ. Here λ = Σ w·x over the big items. */
export const noEarlyArrival = (lambda: number): number =>
  lambda < 1 ? 3 / (3 + lambda) : 1 - Math.exp(-2) - (Math.exp(-lambda) * (1 - lambda + lambda ** 2)) / 3;

/** τ, from e^(−λτ) = P. The first branch keeps its digits as λ falls to 0. */
export const earlyUntil = (lambda: number): number =>
  lambda < 1e-16 ? 1 / 3 : (lambda < 1 ? Math.log1p(lambda / 3) : -Math.log(noEarlyArrival(lambda))) / lambda;

export class Clocks {
  readonly tau: number;
  private readonly isBig: readonly boolean[];
  private readonly rates: readonly number[];

  constructor(
    { n, sizes, exact: [row] }: Knapsack,
    private readonly x: readonly number[],
  ) {
    this.isBig = row.sizes.map((size) => isBig(size, row.capacity));
    this.rates = sizes.map((size) => 2 * size);
    this.tau = earlyUntil(sum(range(n).map((item) => (this.isBig[item] ? this.rates[item] * x[item] : 0))));
  }

  split(items: readonly number[]): { big: number[]; small: number[] } {
    return { big: items.filter((item) => this.isBig[item]), small: items.filter((item) => !this.isBig[item]) };
  }

  /** Runs the clocks of these active big items. */
  drawLeader(big: readonly number[], random: Random): { item: number; time: number } | undefined {
    let leader: { item: number; time: number } | undefined;
    for (const item of big) {
      const [w, x] = [this.rates[item], this.x[item]];
      const time = -Math.log1p(-x * random.uniform()) / (w * x);
      if (time <= 1 / w && time < (leader?.time ?? Infinity)) leader = { item, time };
    }
    return leader;
  }

  /** The law of `drawLeader`: item j leads at t with density w e^(−wxt) times the chance that no other has arrived. */
  lawAmong(big: readonly number[]): LeaderLaw {
    const { rates, x, tau } = this;
    const leads = this.inStoppingOrder(big);
    const waiting = new Float64Array(leads.length);
    const integrate = (when: 'early' | 'late', from: number, to: number, first: number, stopped: number): void => {
      if (to <= from) return;
      const { nodes, weights } = decayQuadrature(2 * (leads.length - first) * (to - from));
      for (let node = 0; node < nodes.length; node++) {
        const time = from + (to - from) * nodes[node];
        let allWaiting = stopped;
        for (let place = first; place < leads.length; place++) {
          const { item } = leads[place];
          waiting[place] = Math.max(0, 1 + Math.expm1(-rates[item] * x[item] * time) / x[item]);
          allWaiting *= waiting[place];
        }
        if (allWaiting === 0) continue;
        for (let place = first; place < leads.length; place++) {
          const { item } = leads[place];
          const density = rates[item] * (1 - x[item] * (1 - waiting[place]));
          leads[place][when] += (to - from) * weights[node] * density * (allWaiting / waiting[place]);
        }
      }
    };
    // The integrand is smooth between the times at which clocks stop.
    integrate('early', 0, tau, 0, 1);
    let [from, noneStoppedArrived] = [tau, 1];
    leads.forEach(({ item }, place) => {
      integrate('late', from, 1 / rates[item], place, noneStoppedArrived);
      from = 1 / rates[item];
      noneStoppedArrived *= 1 - poissonShare(x[item]);
    });
    return { leads, late: sum(leads.map(({ late }) => late)), none: noneStoppedArrived };
  }

  /** The same over R(x), with each lead given that its item is active. The clocks are then exponential. */
  lawOverActiveSets(big: readonly number[]): LeaderLaw {
    const { rates, x, tau } = this;
    const leads = this.inStoppingOrder(big);
    let runningRate = sum(big.map((item) => rates[item] * x[item]));
    const [early, noneEarly] = [tau * poissonShare(runningRate * tau), Math.exp(-runningRate * tau)];
    let [from, late, none] = [tau, 0, noneEarly];
    for (const lead of leads) {
      const w = rates[lead.item];
      const length = 1 / w - from;
      late += none * length * poissonShare(runningRate * length);
      none *= Math.exp(-runningRate * length);
      [lead.early, lead.late] = [w * early, w * late];
      from = 1 / w;
      runningRate -= w * x[lead.item];
    }
    return { leads, late: noneEarly - none, none };
  }

  private inStoppingOrder(big: readonly number[]): Lead[] {
    return big
      .toSorted((left, right) => this.rates[right] - this.rates[left])
      .map((item) => ({ item, early: 0, late: 0 }));
  }
}
