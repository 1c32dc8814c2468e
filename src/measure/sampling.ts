import type { Problem } from '../instances/problem.js';
import type { Law } from '../law/law.js';
import { lawOf } from '../law/law-of.js';
import type { Allowance } from '../math/allowance.js';
import { ascending } from '../math/arrays.js';
import { confidenceInterval, type Look, Tallies } from '../math/confidence.js';
import type { Interval } from '../math/interval.js';
import type { ActiveSet } from '../plugin/scheme.js';
import type { Random } from '../random/random.js';
import type { Sampler } from '../random/sampler.js';
import type { Runner } from './runner.js';

export const drawActive = (problem: Problem, random: Random, given?: number): number[] =>
  lawOf(problem).draw(random, given);

export interface Reading {
  readonly look: Look;
  readonly interval: Interval;
}

/** Samples every item's balancedness at once. All its intervals hold together, up to its false-alarm budget. */
export class BalanceSampler {
  private readonly tallies: Tallies;
  private readonly readings: (Reading | undefined)[] = [];
  /** Each item's group, or −1; a group's stream follows those of the items. */
  private readonly groupOf: Int32Array;
  private readonly groupSums: Float64Array;
  private readonly level: number;
  private readonly law: Law;
  private samples = 48;

  /** Each of `groups`, whose items share one x, also has its average sampled, which needs far fewer runs. */
  constructor(
    private readonly runner: Runner,
    private readonly random: Sampler,
    budget: number,
    readonly groups: readonly (readonly number[])[] = [],
  ) {
    const { instance, support } = runner.problem;
    this.law = lawOf(runner.problem);
    this.tallies = new Tallies(instance.n + groups.length);
    this.groupOf = new Int32Array(instance.n).fill(-1);
    for (const [group, members] of groups.entries()) for (const item of members) this.groupOf[item] = group;
    this.groupSums = new Float64Array(groups.length);
    this.level = budget / (support.length + groups.length);
  }

  item(item: number): Reading {
    const look = this.tallies.latest(item);
    let reading = this.readings[item];
    if (reading?.look !== look) {
      reading = { look, interval: confidenceInterval(look, this.level) };
      this.readings[item] = reading;
    }
    return reading;
  }

  /** The average balancedness of a group. */
  group(group: number): Interval {
    const { instance, x } = this.runner.problem;
    const { lower, upper } = this.item(instance.n + group).interval;
    const share = x[this.groups[group][0]];
    return { lower: lower / share, upper: upper / share };
  }

  /**
   * Gives each open item a batch of observations, larger each time. A draw of the active set serves all items that it holds;
   * an item with a tiny x gets draws given that it is active instead, whichever takes fewer runs in all.
   */
  advance(open: readonly number[], allowance: Allowance): void {
    const { x } = this.runner.problem;
    const shares = open.map((item) => x[item]).sort(ascending);
    let [threshold, fewest] = [Infinity, open.length];
    shares.forEach((share, forcedCount) => {
      if (forcedCount + 1 / share <= fewest) [threshold, fewest] = [share, forcedCount + 1 / share];
    });
    const batch = Math.ceil(this.samples);
    this.samples += this.samples > 200 ? this.samples / 3 : this.samples;
    this.draw(Math.ceil(batch / threshold), allowance);
    for (const item of open) if (x[item] < threshold) this.draw(batch, allowance, item);
  }

  draw(count: number, allowance: Allowance, given?: number): void {
    const { runner, random, tallies, groupOf, groupSums, groups } = this;
    const { shares } = runner;
    for (let sample = 0; sample < count && !allowance.exhausted; sample++) {
      const active = this.law.draw(random, given);
      runner.run(active, random);
      allowance.spend(runner.cost(active.length) + this.law.drawWork);
      if (given !== undefined) {
        tallies.add(given, shares[given]);
        continue;
      }
      for (let position = 0; position < active.length; position++)
        tallies.add(active[position], shares[active[position]]);
      if (groups.length === 0) continue;
      for (const item of active) if (groupOf[item] >= 0) groupSums[groupOf[item]] += shares[item];
      for (let group = 0; group < groups.length; group++)
        tallies.add(shares.length + group, groupSums[group] / groups[group].length);
      groupSums.fill(0);
    }
  }
}

/** Confidence intervals for y(A), by item, from as many runs as the allowance pays for. */
export function sampleChances(
  runner: Runner,
  active: ActiveSet,
  random: Sampler,
  budget: number,
  allowance: Allowance,
): Interval[] {
  const tallies = new Tallies(active.length);
  while (!allowance.exhausted) {
    runner.run(active, random);
    allowance.spend(runner.cost(active.length));
    for (let position = 0; position < active.length; position++) tallies.add(position, runner.shares[active[position]]);
  }
  const intervals: Interval[] = [];
  for (const [position, item] of active.entries())
    intervals[item] = confidenceInterval(tallies.latest(position), budget / active.length);
  return intervals;
}
