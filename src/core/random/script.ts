import { checkChance, checkCount, checkMean, isUncertain, NEGLIGIBLE, totalWeight } from './arguments.js';
import { Chooser } from './chooser.js';
import type { Random } from './random.js';
import { Sampler } from './sampler.js';

const MOST_ODDLESS_DRAWS = 2000;

/**
 * Follows given draws, then samples, and records every draw. A given draw that has no chance in the
 * program as it now stands is replaced, so whatever comes out is a possible outcome.
 *
 * A sampled draw is, with chance `ignoresOdds`, taken without regard to its odds. Feasibility is about every
 * possible outcome, and this reaches a branch of chance 1e-6 in a few runs.
 */
export class Script extends Chooser {
  readonly draws: number[] = [];

  constructor(
    private readonly given: readonly number[],
    private readonly sampler: Random = new Sampler('script'),
    private readonly ignoresOdds = 0,
  ) {
    super();
  }

  private draw(isPossible: (value: number) => boolean, fair: () => number, oddless: () => number): number {
    let value = this.given[this.draws.length];
    if (value === undefined || !isPossible(value)) {
      // The odds count again after a while, or a loop that stops only by its odds might never stop.
      value =
        this.draws.length < MOST_ODDLESS_DRAWS && this.ignoresOdds > 0 && this.sampler.bernoulli(this.ignoresOdds)
          ? oddless()
          : Number.NaN;
      if (!isPossible(value)) value = fair();
    }
    this.draws.push(value);
    return value;
  }

  bernoulli(p: number): boolean {
    checkChance(p);
    if (!isUncertain(p)) return p > 0.5;
    const { sampler } = this;
    const isBit = (value: number): boolean => value === 0 || value === 1;
    return (
      this.draw(
        isBit,
        () => Number(sampler.bernoulli(p)),
        () => sampler.integer(2),
      ) === 1
    );
  }

  integer(n: number): number {
    checkCount(n);
    const { sampler } = this;
    const inRange = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < n;
    return this.draw(
      inRange,
      () => sampler.integer(n),
      () => sampler.integer(2) * (n - 1),
    );
  }

  pick(weights: readonly number[]): number {
    const total = totalWeight(weights);
    const { sampler } = this;
    return this.draw(
      (index) => weights[index] > NEGLIGIBLE * total,
      () => sampler.pick(weights),
      () => sampler.integer(weights.length),
    );
  }

  protected count(mean: number, least: 0 | 1): number {
    checkMean(mean);
    const { sampler } = this;
    return this.draw(
      (value) => Number.isInteger(value) && (mean > 0 ? value >= least : value === least),
      () => (least === 0 ? sampler.poisson(mean) : sampler.positivePoisson(mean)),
      () => least + sampler.integer(sampler.bernoulli(0.8) ? 3 : 16),
    );
  }

  uniform(): number {
    const { sampler } = this;
    const nearAnEnd = (): number => {
      const distance = 10 ** (-10 * sampler.uniform());
      return sampler.bernoulli(0.5) ? distance : 1 - distance;
    };
    return this.draw(
      (value) => value > 0 && value < 1,
      () => sampler.uniform(),
      nearAnEnd,
    );
  }
}
