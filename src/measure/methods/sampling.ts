// The one loop that samples chances to be kept. Each item and each group has a stream of observations in [0, 1]. A plain
// draw of the active set is an observation for every item that it holds, under any law. A draw given that an item is
// active serves that item alone. A drop is observed by running both sets on the same draws. Intervals are read at counts
// fixed in advance, so a caller may stop on what it reads.

import type { Allowance } from '../../core/math/allowance.js';
import { ascending, leastBy, repeat } from '../../core/math/arrays.js';
import { confidenceInterval, type Look, meanOf, standardError, Tallies } from '../../core/math/confidence.js';
import type { Interval } from '../../core/math/interval.js';
import type { Draws } from '../../model/law/law.js';
import { type Attempt, asDrop, type Group, type Measurement, type Question, type Value } from '../measurement.js';

const LEAST_BATCH = 48;

/** The least x that plain draws should serve, so that the runs are fewest if each item below it gets draws of its own. */
function leastServedShare(shares: number[]): number {
  let [least, fewest] = [Infinity, shares.length];
  for (const [below, share] of shares.sort(ascending).entries())
    if (below + 1 / share <= fewest) [least, fewest] = [share, below + 1 / share];
  return least;
}

export class Samples implements Measurement {
  readonly method = 'sampling';
  readonly items: readonly number[];
  readonly groups: readonly Group[];
  /** The groups' streams follow those of the items. */
  private readonly tallies: Tallies;
  private readonly intervals: { look: Look; interval: Interval }[] = [];
  private readonly groupOf: number[];
  private readonly groupSums: Float64Array;

  constructor(
    private readonly question: Omit<Question, 'work' | 'allowance'>,
    private readonly draws: Draws = question.runner.draws,
  ) {
    const { n } = question.runner.problem.instance;
    this.items = question.items;
    this.groups = question.groups?.() ?? [];
    this.tallies = new Tallies(n + this.groups.length);
    this.groupOf = repeat(n, -1);
    for (const [group, members] of this.groups.entries()) for (const item of members) this.groupOf[item] = group;
    this.groupSums = new Float64Array(this.groups.length);
  }

  of(target: number | Group): Value {
    const { runner, falseAlarm, larger } = this.question;
    const stream = this.streamOf(target);
    const look = this.tallies.latest(stream);
    if (this.intervals[stream]?.look !== look)
      this.intervals[stream] = {
        look,
        interval: confidenceInterval(look, falseAlarm / (this.items.length + this.groups.length)),
      };
    const { lower, upper } = this.intervals[stream].interval;
    const sums = this.tallies.running(stream);
    // A group's observation is the share of it that is kept, active or not.
    const scale = typeof target === 'number' ? 1 : runner.problem.x[target[0]];
    const read = larger ? asDrop : (tallied: number): number => tallied / scale;
    return {
      interval: { lower: read(lower), upper: read(upper) },
      estimate: read(meanOf(sums)),
      noise: (standardError(sums) + 1 / sums.samples) * (read(1) - read(0)),
      look,
    };
  }

  /** The observations so far, summed. */
  sumsOf(target: number | Group): Look {
    return this.tallies.running(this.streamOf(target));
  }

  /** Brings the least sampled stream to its next look. */
  refine(allowance: Allowance, open = this.items): void {
    const { tallies, items, groups } = this;
    const { runner, active } = this.question;
    const { x } = runner.problem;
    const behind = leastBy(open, (item) => tallies.running(item).samples) ?? this.streamOf(groups[0]);
    const batch = Math.max(LEAST_BATCH, tallies.toNextLook(behind));
    if (items.length === 1 && groups.length === 0) this.draw(batch, allowance, items[0]);
    else if (active || open.length === 0) this.draw(batch, allowance);
    else {
      const least = leastServedShare(open.map((item) => x[item]));
      this.draw(Math.ceil(batch / least), allowance);
      for (const item of open) if (x[item] < least) this.draw(batch, allowance, item);
    }
  }

  /** So many runs: for one item, or else for all. */
  draw(count: number, allowance: Allowance, given?: number): void {
    const { runner, random, active: fixed, larger } = this.question;
    const { draws } = this;
    for (let run = 0; run < count && !allowance.exhausted; run++) {
      random.nextRun();
      const active = fixed ?? draws.draw(random, given);
      if (larger) {
        this.tallyDrops(active, larger);
        allowance.spend(runner.cost(larger.length));
      } else if (given === undefined) {
        runner.run(active, random);
        this.tallyAll(active);
      } else this.tallies.add(given, runner.observe(given, active, random));
      allowance.spend(runner.cost(active.length) + runner.takeExtraWork() + (fixed ? 0 : draws.drawWork));
    }
  }

  private tallyDrops(smaller: readonly number[], larger: readonly number[]): void {
    const { runner, random } = this.question;
    const { shares } = runner;
    let inLarger: number[] = [];
    const runLarger = (): void => {
      runner.run(larger, random);
      inLarger = smaller.map((item) => shares[item]);
    };
    random.coupled(runLarger, () => runner.run(smaller, random));
    for (const [place, item] of smaller.entries()) this.tallies.add(item, (1 + shares[item] - inLarger[place]) / 2);
  }

  private tallyAll(active: readonly number[]): void {
    const { tallies, groups, groupOf, groupSums } = this;
    const { shares } = this.question.runner;
    for (const item of active) tallies.add(item, shares[item]);
    if (groups.length === 0) return;
    for (const item of active) if (groupOf[item] >= 0) groupSums[groupOf[item]] += shares[item];
    for (const [group, { length }] of groups.entries()) tallies.add(shares.length + group, groupSums[group] / length);
    groupSums.fill(0);
  }

  private streamOf(target: number | Group): number {
    return typeof target === 'number' ? target : this.groupOf.length + this.groupOf[target[0]];
  }
}

/** Always applies. */
export const bySampling: Attempt = (question) => new Samples(question);
