import type { Allowance } from '../core/math/allowance.js';
import { DEFAULT_FALSE_ALARM } from '../core/math/confidence.js';
import { Sampler } from '../core/random/sampler.js';
import { measure } from '../measure/measure.js';
import type { Chance, Means, Measurement } from '../measure/measurement.js';
import { Reach } from '../measure/reach.js';
import type { Runner } from '../measure/runner.js';
import type { Problem } from '../model/instances/problem.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import { DEFAULT_MARGIN, type Trial } from './trial.js';

/** What the scores of one climb share. */
export class ScoreContext {
  readonly random: Sampler;
  private readonly reach = new Reach();
  /** The most work with which a problem has had to be estimated. A noisy score is taken again and again. */
  private readonly estimatedWith = new WeakMap<Problem, number>();

  constructor(
    /** Of the draws on which estimates are made. */
    public seed: string,
    /** Whether an estimate is of the hinted item alone, which is far cheaper than of all. */
    readonly isFocused: boolean,
  ) {
    this.random = new Sampler(seed);
  }

  means(work: number, allowance: Allowance): Means {
    return { work, allowance, random: this.random, falseAlarm: 1, seed: this.seed, reach: this.reach };
  }

  measure(runner: Runner, chance: Chance, work: number, allowance: Allowance, triesExact = true): Measurement {
    const { estimatedWith } = this;
    const purpose = triesExact && work > (estimatedWith.get(runner.problem) ?? -1) ? 'search' : 'estimate';
    const measured = measure(runner, chance, purpose, this.means(work, allowance));
    if (purpose === 'search' && measured.method === 'sampling' && !chance.active)
      estimatedWith.set(runner.problem, work);
    return measured;
  }
}

/** One reading of one problem, with about `work` units. */
export interface Scoring {
  readonly context: ScoreContext;
  readonly scheme: Scheme;
  readonly problem: Problem;
  readonly work: number;
  readonly allowance: Allowance;
}

/** For a score that is a short examination. */
export const trialOf = ({ context, scheme, problem, work, allowance }: Scoring, spotChecks: number): Trial => ({
  scheme,
  problem,
  random: context.random,
  falseAlarm: DEFAULT_FALSE_ALARM,
  margin: DEFAULT_MARGIN,
  effort: { enumeration: work, sampling: 0, spotChecks, leastPairs: 0 },
  allowance,
});
