// One pattern, read at ever more repeats, and how patterns are ranked while their readings are still few and rough.
import { isVacuous, slackUnit } from '../../checks/score.js';
import type { Position } from '../climb.js';
import { extrapolate, type Reading } from './limit.js';

export type Series = readonly Position[];

export const lastOf = (series: Series): Position => series[series.length - 1];
export const isExact = (series: Series): boolean => lastOf(series).score.noise === 0;
export const repeatsOf = ({ growth }: Position): number => growth?.repeats ?? 1;

/** The slack, or on a guided climb its height. Either is negative where the claim fails. */
export function levelOf(position: Position): Reading {
  const { slack, noise, claim, distanceToCertainty } = position.score;
  const repeats = repeatsOf(position);
  return distanceToCertainty === undefined
    ? { repeats, value: slack, noise: noise / slackUnit(claim) }
    : { repeats, value: position.height, noise: 0 };
}

/** The last reading with far fewer repeats than the newest. Readings close together would magnify their noise. */
const baselineOf = (series: Series): Position =>
  series.findLast((earlier) => repeatsOf(earlier) <= 0.6 * repeatsOf(lastOf(series))) ?? series[0];

/** The level that the last readings point to, less so many standard errors. A series that rises, or that is bounded, is lowest where it is. */
export function roughLimit(series: Series, errors: number): number {
  if (isVacuous(lastOf(series).score)) return Infinity;
  const [fewer, more] = [baselineOf(series), lastOf(series)].map(levelOf);
  const { value, noise } = fewer.repeats < more.repeats && !lastOf(series).isBounded ? extrapolate(fewer, more) : more;
  return Math.min(value, more.value) - errors * noise;
}

/** Limits that differ by less than this are a tie. */
const TIE = 1e-4;

/** A noisy series has some benefit of the doubt. Of two that tie, the lower value goes first, and then the smaller pattern. */
export function rankOfSeries(series: Series): number {
  const { score, draft } = lastOf(series);
  return roughLimit(series, 1 / 2) + TIE * (score.value + draft.x.length / 1000);
}

export const byRank = (left: Series, right: Series): number => rankOfSeries(left) - rankOfSeries(right);

/** Whether the level is lower in the second by more than so many standard errors. */
export function hasFallen(before: Position, after: Position, errors: number): boolean {
  const [first, second] = [before, after].map(levelOf);
  return first.value - second.value - errors * Math.hypot(first.noise, second.noise) > 1e-6;
}

/** Whether the level has clearly fallen, and has not been seen to stop. */
export const mayBeFalling = (series: Series): boolean =>
  series.some((earlier) => hasFallen(earlier, lastOf(series), 3)) && hasFallen(baselineOf(series), lastOf(series), -2);
