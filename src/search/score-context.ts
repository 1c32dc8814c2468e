import type { Chances } from '../measure/chances.js';
import { EnumeratedChances } from '../measure/chances.js';
import type { Runner } from '../measure/runner.js';
import { Sampler } from '../random/sampler.js';

/** Estimating every active set pays only with at least this many runs for each. */
export const LEAST_RUNS = 60;

/** What the readings of one climb share. */
export class ScoreContext {
  readonly random: Sampler;
  /** By allowed work, the least support on which enumeration has failed; it is not tried again from there up. */
  private readonly outOfReach = new Map<number, number>();

  constructor(
    /** Of the draws on which estimates are made. */
    public seed: string,
    /** Whether an estimate is of the hinted item alone, which is far cheaper than of all. */
    readonly isFocused: boolean,
  ) {
    this.random = new Sampler(seed);
  }

  enumerated<T>(runner: Runner, work: number, attempt: (chances: Chances) => T | undefined): T | undefined {
    const size = runner.problem.support.length;
    if (size >= (this.outOfReach.get(work) ?? Infinity)) return undefined;
    const chances = new EnumeratedChances(runner);
    const result = attempt(chances);
    if (!result && chances.unexplored > 0 && !chances.paths.continuous) this.outOfReach.set(work, size);
    return result;
  }
}
