// Plain samples would miss an item of tiny chance and great value. So each run draws an item in proportion to its price,
// and the active set given that this item is active. A set R then comes up in proportion to its chance times w(R), the sum
// of what its items are worth alone. An earning divided by w(R) lies in [0, 1], and its mean is the expected earning as
// a share of the total price, however the values are spread.

import type { Allowance } from '../../core/math/allowance.js';
import { sum } from '../../core/math/arrays.js';
import { confidenceInterval, meanOf, standardError, Tallies } from '../../core/math/confidence.js';
import type { Sampler } from '../../core/random/sampler.js';
import type { Value } from '../../measure/measurement.js';
import type { Runner } from '../../measure/runner.js';
import type { Payoff } from './payoff.js';

const LEAST_BATCH = 48;

export type Side = 'kept' | 'benchmark';

export class ShareSamples {
  private readonly tallies: Tallies;

  constructor(
    private readonly runner: Runner,
    private readonly payoff: Payoff,
    /** Those that are not known exactly. */
    readonly sides: readonly Side[],
    private readonly random: Sampler,
    /** Of each side. */
    private readonly falseAlarm: number,
  ) {
    this.tallies = new Tallies(sides.length);
  }

  of(side: Side): Value {
    const stream = this.sides.indexOf(side);
    const [look, sums] = [this.tallies.latest(stream), this.tallies.running(stream)];
    return {
      interval: confidenceInterval(look, this.falseAlarm),
      estimate: meanOf(sums),
      noise: standardError(sums) + 1 / sums.samples,
      look,
    };
  }

  /** Goes on to the next look. */
  refine(allowance: Allowance): void {
    this.draw(Math.max(LEAST_BATCH, this.tallies.toNextLook(0)), allowance);
  }

  draw(count: number, allowance: Allowance): void {
    const { runner, payoff, sides, random } = this;
    const { singles, prices } = payoff;
    for (let run = 0; run < count && !allowance.exhausted; run++) {
      random.nextRun();
      const active = runner.draws.draw(random, random.pick(prices));
      const alone = sum(active.map((item) => singles[item]));
      for (let stream = 0; stream < sides.length; stream++) {
        const earned =
          sides[stream] === 'kept' ? this.keptFrom(active, allowance) : payoff.benchmark(active, allowance);
        this.tallies.add(stream, Math.min(1, earned / alone));
      }
      allowance.spend(runner.draws.drawWork + prices.length + active.length);
    }
  }

  private keptFrom(active: readonly number[], allowance: Allowance): number {
    const { runner } = this;
    runner.run(active, this.random);
    allowance.spend(runner.cost(active.length) + runner.takeExtraWork());
    return this.payoff.kept(runner, active);
  }
}
