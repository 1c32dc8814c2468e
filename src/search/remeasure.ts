// The best of many estimates is a lucky one. So a score that is worth acting on is measured again, on draws that had no
// part in choosing it, and only the new readings count.

import type { Score } from '../checks/score.js';
import { isVacuous } from '../checks/score.js';
import type { Allowance } from '../core/math/allowance.js';
import { sum } from '../core/math/arrays.js';
import { now } from '../core/math/clock.js';
import { TOLERANCE } from '../core/math/interval.js';
import type { Problem } from '../model/instances/problem.js';
import type { Objective } from './objective.js';

export interface Remeasuring {
  /** Of one reading. */
  readonly work: number;
  readonly mostReadings?: number;
  /** Whether the readings so far have answered the question. */
  readonly isSettled?: (pooled: Score) => boolean;
}

/** From this many readings on, their own spread is a fair measure of the noise, once widened for Student's t. */
const READINGS_FOR_SPREAD = 10;
const SPREAD_WIDENING = 1.6;

/** Evenly spread draws often agree more closely than independent ones would, which only their spread can show. */
function pooled(readings: readonly Score[]): Score {
  const { length } = readings;
  const last = readings[length - 1];
  const meanOf = (field: 'value' | 'slack'): number => sum(readings.map((reading) => reading[field])) / length;
  const value = meanOf('value');
  const stated = Math.hypot(...readings.map(({ noise }) => noise)) / length;
  const spread = Math.hypot(...readings.map((reading) => reading.value - value)) / Math.sqrt(length * (length - 1));
  // Readings that all missed a rare event agree too, and that shows nothing.
  const isSpreadFair = length >= READINGS_FOR_SPREAD && value !== 0;
  const noise = isSpreadFair ? Math.min(stated, SPREAD_WIDENING * spread + TOLERANCE) : stated;
  return { ...last, value, slack: meanOf('slack'), noise, violated: value < last.claim - TOLERANCE };
}

/** Two independent readings of one item, the second with about as much work as the first has had. */
export function combined(first: Score, second: Score): Score {
  if (isVacuous(second)) return first;
  return second.noise === 0 ? second : pooled([first, second]);
}

/** The mean of fresh readings near the score's witness. An exact reading, if one comes, stands alone. */
export function remeasure(
  objective: Objective,
  problem: Problem,
  score: Score,
  { work, mostReadings = 1, isSettled }: Remeasuring,
  allowance: Allowance,
): Score {
  const readings: Score[] = [];
  let best = score;
  while (best.noise > 0 && readings.length < mostReadings) {
    objective.reseed?.();
    const reading = objective.score(problem, work, allowance, score.witness);
    // A reading that the time limit cut short says less than the old one.
    if (allowance.exhausted && now() >= allowance.deadline) break;
    if (reading.noise === 0 || isVacuous(reading)) return reading;
    readings.push(reading);
    best = pooled(readings);
    if (isSettled?.(best) || allowance.exhausted) break;
  }
  return best;
}

/** Successive halving: each round keeps the best share of the field, and `advance` reads them more closely. */
export function race<Entrant>(
  entrants: readonly Entrant[],
  rounds: readonly number[],
  rankOf: (entrant: Entrant) => number,
  advance: (entrant: Entrant, round: number) => Entrant | undefined,
): Entrant[] {
  const ranked = (field: readonly Entrant[]): Entrant[] =>
    field.filter((entrant) => rankOf(entrant) < Infinity).sort((left, right) => rankOf(left) - rankOf(right));
  let field = ranked(entrants);
  for (const [round, places] of rounds.entries())
    field = ranked(
      field
        .slice(0, places)
        .map((entrant) => advance(entrant, round))
        .filter((entrant) => entrant !== undefined),
    );
  return field;
}
