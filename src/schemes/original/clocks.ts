// The clocks of `knapsack-clocks`. A big item of size a has the rate w = 2a. Over R(x) it arrives like an exponential
// clock of rate w·x that is stopped at time 1/w, so no big rival is ever sure to come. The first to arrive is the leader.

import { range, sum } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import { decayQuadrature, gaussPoints, type Quadrature } from '../../core/math/quadrature.js';
import type { Random } from '../../core/random/random.js';
import { isBig, type Knapsack } from '../../model/instances/model.js';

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

/** Once nobody has arrived with less than this chance, the rest of the race cannot show in a double. */
const NEGLIGIBLE = 1e-18;

/** Gauss rules, each with the largest ρ for which it integrates e^(−ρs) over [0, 1] to within 1e-15. */
const SHORT_RULES = [
  [2, 0.001],
  [4, 0.18],
  [6, 1.1],
  [8, 3],
].map(([order, reach]) => {
  const points = gaussPoints(order);
  return { reach, nodes: points.map(({ node }) => node), weights: points.map(({ weight }) => weight) };
});

const quadratureFor = (rate: number): Quadrature =>
  SHORT_RULES.find(({ reach }) => rate <= reach) ?? decayQuadrature(rate);

export class Clocks {
  readonly tau: number;
  private readonly isBig: readonly boolean[];
  private readonly rates: readonly number[];
  /** For `addLeads`: each clock's chance not to have arrived yet. */
  private readonly waiting: number[];

  constructor(
    { n, sizes, exact: [row] }: Knapsack,
    private readonly x: readonly number[],
  ) {
    this.isBig = row.sizes.map((size) => isBig(size, row.capacity));
    this.rates = sizes.map((size) => 2 * size);
    this.waiting = this.rates.slice();
    this.tau = earlyUntil(sum(range(n).map((item) => (this.isBig[item] ? this.rates[item] * x[item] : 0))));
  }

  split(items: readonly number[]): { big: readonly number[]; small: readonly number[] } {
    const big = items.filter((item) => this.isBig[item]);
    return { big, small: big.length === 0 ? items : items.filter((item) => !this.isBig[item]) };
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

  /** The law of `drawLeader`, integrated between the times at which clocks stop. */
  lawAmong(big: readonly number[]): LeaderLaw {
    const leads = this.inStoppingOrder(big);
    this.addLeads(leads, 'early', 0, this.tau, 1);
    let [from, none] = [this.tau, 1];
    leads.forEach(({ item }, place) => {
      const stop = 1 / this.rates[item];
      if (stop > from) this.addLeads(leads.slice(place), 'late', from, stop, none);
      from = stop;
      none *= 1 - poissonShare(this.x[item]);
    });
    return { leads, late: sum(leads.map(({ late }) => late)), none };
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

  /** Item j leads at time t with density w e^(−wxt), times the chance that no other clock, running or stopped, has arrived. */
  private addLeads(
    running: readonly Lead[],
    when: 'early' | 'late',
    from: number,
    to: number,
    noneStopped: number,
  ): void {
    if (running.length === 0 || noneStopped < NEGLIGIBLE) return;
    const { rates, x, waiting } = this;
    const { nodes, weights } = quadratureFor(2 * running.length * (to - from));
    for (let node = 0; node < nodes.length; node++) {
      const time = from + (to - from) * nodes[node];
      let none = noneStopped;
      for (const { item } of running) {
        waiting[item] = Math.max(0, 1 + Math.expm1(-rates[item] * x[item] * time) / x[item]);
        none *= waiting[item];
      }
      if (none < NEGLIGIBLE) continue;
      for (const lead of running) {
        const { item } = lead;
        const density = rates[item] * (1 - x[item] * (1 - waiting[item]));
        const chance = (to - from) * weights[node] * density * (none / waiting[item]);
        if (when === 'early') lead.early += chance;
        else lead.late += chance;
      }
    }
  }

  private inStoppingOrder(big: readonly number[]): Lead[] {
    return big
      .toSorted((left, right) => this.rates[right] - this.rates[left])
      .map((item) => ({ item, early: 0, late: 0 }));
  }
}
