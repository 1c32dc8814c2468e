// Estimates on draws that the seed fixes and that are spread evenly. Two problems are then compared on the same draws,
// with little noise. The runs are not independent, so these steer a search and are never evidence.

import { Allowance } from '../../core/math/allowance.js';
import { LatticeSampler } from '../../core/random/lattice.js';
import { balanceOverAllSets, intervalsOf } from '../all-sets.js';
import { dropNoise, EstimatedChances, LEAST_SET_RUNS } from '../chances.js';
import { type Attempt, fromIntervals } from '../measurement.js';
import { Samples } from './sampling.js';

const LEAST_RUNS = 300;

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

/** Always applies, and measures one thing: the first group, or else the first item. */
export const byFixedDraws: Attempt = (question) => {
  const { work, allowance, seed = '' } = question;
  const groups = question.groups?.().slice(0, 1) ?? [];
  const items = groups.length > 0 ? [] : question.items.slice(0, 1);
  const samples = new Samples({ ...question, items, groups: () => groups, random: new LatticeSampler(seed) });
  const part = new Allowance(work, allowance.deadline, allowance);
  samples.draw(LEAST_RUNS, new Allowance(Infinity, Infinity, part), items[0]);
  samples.draw(Infinity, part, items[0]);
  return samples;
};
