import type { Allowance } from '../core/math/allowance.js';
import { range, sum } from '../core/math/arrays.js';
import type { Interval } from '../core/math/interval.js';
import { Sampler } from '../core/random/sampler.js';
import type { Runner } from './runner.js';

export const PILOT_RUNS = { least: 20, most: 4000 };

/** The item's mean chance to be kept, on draws that are the same for every case. It chooses among cases, and is no evidence. */
export function pilotMean(runner: Runner, item: number, runs: number): number {
  const random = new Sampler('pilot');
  return sum(range(runs).map(() => runner.observe(item, runner.law.draw(random, item), random))) / runs;
}

/** That mean, give or take the most that its standard error can be. Undefined if the work pays for too few runs. */
export function pilotBalance(runner: Runner, item: number, work: number, allowance: Allowance): Interval | undefined {
  const runWork = runner.cost(runner.problem.support.length) + runner.law.drawWork;
  const runs = Math.min(PILOT_RUNS.most, Math.floor(work / runWork));
  if (runs < PILOT_RUNS.least || allowance.isLate) return undefined;
  allowance.spend(runs * runWork);
  const [mean, error] = [pilotMean(runner, item, runs), 0.5 / Math.sqrt(runs)];
  return { lower: mean - error, upper: mean + error };
}
