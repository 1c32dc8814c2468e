import { restoreCase } from '../../checks/case.js';
import type { Score } from '../../checks/score.js';
import { BUDGETS } from '../../core/budgets.js';
import { Allowance } from '../../core/math/allowance.js';
import { toInstanceFile } from '../../model/families/instance-file.js';
import type { Problem } from '../../model/instances/problem.js';
import type { ClosestCall, Objective } from '../objective.js';
import { minimise } from './minimiser.js';

/** The closest call with small denominators and no idle items, at a loss of a few parts in 100,000, or of its noise. */
export function tidyClosestCall(
  objective: Objective,
  closest: ClosestCall,
  work: number,
  deadline: number,
  loss: number = BUDGETS.shrink.tidyingLoss,
): ClosestCall {
  const { problem, witness } = restoreCase(closest);
  if (!problem) return closest;
  const { closeReading } = BUDGETS.shrink;
  const isEstimated = closest.noise > 0;
  // The best of many estimates is a lucky one, which no tidier form could match.
  const reading =
    isEstimated && !closest.violated
      ? objective.score(problem, closeReading, new Allowance(Infinity), witness)
      : closest;
  const gap = reading.claim - reading.value;
  const allowedLoss = closest.violated ? 0.15 * gap : Math.max(reading.noise / 2, loss * Math.abs(reading.value));
  const isMet = ({ slack, value, claim, noise, violated }: Score, _: Problem, benefit: number): boolean => {
    if (isEstimated) return claim - value + benefit >= gap - allowedLoss;
    const isAsLow = value <= closest.value + loss * Math.abs(closest.value) && slack <= closest.slack + loss;
    return noise === 0 && violated === closest.violated && isAsLow;
  };
  const goal = { isMet, slightMove: 2 * allowedLoss };
  const steps = minimise(objective, { problem, witness }, closest, goal, 'tidy', new Allowance(3 * work, deadline));
  if (steps.length === 1) return closest;
  const current = steps[steps.length - 1];
  const score = objective.score(current.problem, closeReading, new Allowance(Infinity), current.witness);
  return {
    ...score,
    violated: score.noise > 0 ? closest.violated : score.violated,
    instance: toInstanceFile(current.problem),
    parameters: closest.parameters,
  };
}
