// Estimates on draws that the seed fixes and that are spread evenly. Two problems are then compared on the same draws,
// with little noise. The runs are not independent, so these steer a search and are never evidence.

import { Allowance } from '../../core/math/allowance.js';
import { range, sum } from '../../core/math/arrays.js';
import { type Look, meanOf, standardError } from '../../core/math/confidence.js';
import { LatticeSampler } from '../../core/random/lattice.js';
import { Sampler } from '../../core/random/sampler.js';
import { countedDraws } from '../../model/law/counted-draws.js';
import { balanceOverAllSets, intervalsOf } from '../all-sets.js';
import { dropNoise, EstimatedChances, LEAST_SET_RUNS } from '../chances.js';
import { type Attempt, fromIntervals } from '../measurement.js';
import type { Runner } from '../runner.js';
import { Samples } from './sampling.js';

const LEAST_RUNS = 300;
/** With this many, their spread is nearly as sure as a known standard error. */
const STRETCHES = 30;

/** For the balances of several items, where the work pays for many runs on every active set. */
export const byEstimatedSets: Attempt = ({ runner, items, active, work, allowance, seed = '' }) => {
  if (active || items.length < 2 || runner.draws !== runner.law) return undefined;
  const { sets, meanSize } = runner.law.extent();
  const runs = Math.floor(work / sets / runner.cost(meanSize));
  if (runs < LEAST_SET_RUNS) return undefined;
  const balance = balanceOverAllSets(
    new EstimatedChances(runner, runs, seed),
    runner.problem,
    allowance.part(2 * work),
  );
  return fromIntervals('sampling', runner.problem.support, balance, 0.4 / Math.sqrt(runs));
};

/** For the drops of all the items of a set. */
export const byEstimatedPair: Attempt = ({ runner, active, larger, work, allowance, seed = '' }) => {
  if (!active || !larger) return undefined;
  const runs = Math.max(LEAST_SET_RUNS, Math.floor(work / 2 / runner.cost(larger.length)));
  const drops = intervalsOf(new EstimatedChances(runner, runs, seed), { active, larger }, allowance);
  return fromIntervals('sampling', active, drops, dropNoise(runs));
};

/**
 * Code as a paper prints it mostly looks at every pair of active items, as `fits([...kept, item])` does. A search that did
 * not allow for that would spend minutes on a pattern with hundreds of them. A rule is dealt its items by the harness.
 */
function pairWork({ scheme, problem: { instance, x } }: Runner): number {
  // Where rows are not listed, `fits` must search for a path or eliminate, which is far dearer than adding sizes.
  return scheme.prepareRule ? 0 : sum(x) ** 2 / (instance.constraint.isListed ? 16 : 2);
}

/** The standard error of the mean, from how the sums of successive stretches of runs differ. */
function spreadOf(ends: readonly Look[]): number {
  const whole = ends[ends.length - 1];
  const strays = ends.map((end) => end.sum - meanOf(whole) * end.samples);
  const steps = strays.map((stray, index) => stray - (strays[index - 1] ?? 0));
  return (Math.hypot(...steps) * Math.sqrt(ends.length / (ends.length - 1))) / whole.samples;
}

/** Always applies, and measures one thing: the first group, or else the first item. */
export const byFixedDraws: Attempt = (question) => {
  const { runner, active, work, allowance, seed = '' } = question;
  const groups = question.groups?.().slice(0, 1) ?? [];
  const items = groups.length > 0 ? [] : question.items.slice(0, 1);
  const [given] = items;
  const target = groups[0] ?? given;
  const isIndependent = !active && runner.law.isIndependent && runner.draws === runner.law;
  const draws = isIndependent ? countedDraws(runner.problem, given, new Sampler(`${seed}/choices`)) : undefined;
  const counted = draws && { ...draws, drawWork: draws.drawWork + pairWork(runner) };
  const samples = new Samples({ ...question, items, groups: () => groups, random: new LatticeSampler(seed) }, counted);
  const whole = new Allowance(work, allowance.deadline, allowance);
  const stretches = counted ? STRETCHES : 1;
  // Where runs are very dear, a rough estimate must do.
  const leastRuns = counted ? Math.min(LEAST_RUNS, Math.max(2 * STRETCHES, work / counted.drawWork)) : LEAST_RUNS;
  const ends = range(stretches).map((stretch) => {
    samples.draw(leastRuns / stretches, new Allowance(Infinity, Infinity, whole), given);
    samples.draw(Infinity, whole.part((work * (stretch + 1)) / stretches - whole.spent), given);
    return samples.sumsOf(target);
  });
  const sums = ends[stretches - 1];
  const value = samples.of(target);
  // Evenly spread counts agree far more closely than independent draws would, which only their spread can show.
  const gain = counted ? (spreadOf(ends) + 1 / sums.samples) / (standardError(sums) + 1 / sums.samples) : 1;
  const estimate = { ...value, noise: value.noise * Math.min(1, gain), samplingWork: whole.spent * value.noise ** 2 };
  return { method: 'sampling', items, groups, of: () => estimate };
};
