import { BUDGETS } from '../budgets.js';
import { restoreCase } from '../checks/case.js';
import { toInstanceFile } from '../families/instance-file.js';
import { Allowance } from '../math/allowance.js';
import { Sampler } from '../random/sampler.js';
import type { ClosestCall, Objective, Score } from '../search/objective.js';
import { Minimiser } from './minimiser.js';
import { NUMBER_PASSES, STRUCTURE_PASSES } from './passes.js';

/** The closest call with small denominators and no idle items, at a loss of a few parts in 100,000, or of its noise. */
export function tidyClosestCall(
  objective: Objective,
  closest: ClosestCall,
  work: number,
  deadline: number,
): ClosestCall {
  const { problem, witness } = restoreCase(closest);
  if (!problem) return closest;
  const { tidyingLoss: loss, closeReading } = BUDGETS.shrink;
  const isEstimated = closest.noise > 0;
  // The best of many estimates is a lucky one, which no tidier form could match.
  const reading =
    isEstimated && !closest.violated
      ? objective.score(problem, closeReading, new Allowance(Infinity), witness)
      : closest;
  const gap = reading.claim - reading.value;
  const allowedLoss = closest.violated ? 0.15 * gap : Math.max(reading.noise / 2, loss * Math.abs(reading.value));
  const isAsGood = ({ slack, value, claim, noise, violated }: Score, allowedNoise: number): boolean => {
    if (isEstimated) return claim - value + allowedNoise * noise >= gap - allowedLoss;
    const isAsLow = value <= closest.value + loss * Math.abs(closest.value) && slack <= closest.slack + loss;
    return noise === 0 && violated === closest.violated && isAsLow;
  };
  const minimiser = new Minimiser(objective, { problem, witness }, isAsGood);
  // Readable numbers matter most, so they come before the search for fewer items, and have work of their own.
  if (!isEstimated) minimiser.simplify(STRUCTURE_PASSES, new Allowance(work, deadline));
  minimiser.simplify(NUMBER_PASSES, new Allowance(work * (isEstimated && problem.instance.n > 24 ? 6 : 1), deadline));
  if (!isEstimated) minimiser.run(new Sampler('tidy'), new Allowance(work, deadline));
  if (minimiser.steps.length === 1) return closest;
  const { current } = minimiser;
  const score = objective.score(current.problem, closeReading, new Allowance(Infinity), current.witness);
  return {
    ...score,
    violated: score.noise > 0 ? closest.violated : score.violated,
    instance: toInstanceFile(current.problem),
    parameters: closest.parameters,
  };
}
