// Shrinking and confirming are dear, so an estimated violation is first measured again. This accuses nobody.

import type { Score } from '../checks/score.js';
import { BUDGETS } from '../core/budgets.js';
import type { Allowance } from '../core/math/allowance.js';
import type { Problem } from '../model/instances/problem.js';
import type { Objective } from './objective.js';
import { remeasure } from './remeasure.js';

const MOST_READINGS = 24;

/** A rare event that was seen too seldom also shows too little noise, so this takes the noise that the claim would give. */
export function isClearlyViolated(
  { violated, claim, value, noise }: Score,
  errors: number = BUDGETS.screen.clearErrors,
): boolean {
  const noiseAtClaim = claim > 0 && noise > 0 ? noise * Math.sqrt(claim / Math.max(value, noise)) : noise;
  return violated && claim - value >= errors * noiseAtClaim;
}

/**
 * The work in all for a value that lies so many standard errors below its claim. The errors of a true gap grow as the root
 * of the work, so it keeps ahead of this until it is clear. A gap that was luck soon falls behind.
 */
export const workToSettle = (errors: number): number =>
  BUDGETS.growth.follow.workOfAnError * Math.min(Math.max(0, errors), BUDGETS.climb.clearErrors) ** 2;

/** Whether a gap that could be confirmed is still likely enough to pay for more samples. */
const mayBeViolated = ({ claim, value, noise }: Score): boolean =>
  claim - value + noise > BUDGETS.screen.worthConfirming * (claim || 1);

/** Reads the witness until it is clearly violated or no longer likely to be, with at most `work` in all. */
export function screened(
  objective: Objective,
  problem: Problem,
  score: Score,
  work: number,
  allowance: Allowance,
): Score {
  if (score.noise === 0) return score;
  const isSettled = (read: Score): boolean => isClearlyViolated(read) || !mayBeViolated(read);
  const read = mayBeViolated(score)
    ? remeasure(
        objective,
        problem,
        score,
        { work: work / MOST_READINGS, mostReadings: MOST_READINGS, isSettled },
        allowance,
      )
    : score;
  return { ...read, violated: read !== score && isClearlyViolated(read) };
}
