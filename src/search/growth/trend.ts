// The value of a pattern mostly nears its limit as 1/m does, for m repeats. Two readings then give the limit.
import type { Position } from '../climb.js';
import { isVacuous, slackUnit } from '../objective.js';

/** How the closest call falls as its parts are repeated. */
export interface Trend {
  /** Of the two readings that the limit is drawn from. */
  readonly items: readonly [number, number];
  readonly values: readonly [number, number];
  readonly claim: number;
  /** The value at infinitely many repeats, were it linear in 1/repeats. */
  readonly limit: number;
  /** Whether the values are estimates from samples. */
  readonly isEstimated?: boolean;
  /** Every reading. Results of earlier releases have none. */
  readonly points?: readonly { readonly repeats: number; readonly items: number; readonly value: number }[];
}

/** One pattern, read at ever more repeats. */
export type Series = readonly Position[];

export const lastOf = (series: Series): Position => series[series.length - 1];
export const isExact = (series: Series): boolean => lastOf(series).score.noise === 0;
export const repeatsOf = ({ growth }: Position): number => growth?.repeats ?? 1;

/** The slack, or on a guided climb its height. Either is negative where the claim fails. */
const levelOf = ({ score, height }: Position): number =>
  score.distanceToCertainty === undefined ? score.slack : height;

/** The standard error of the level. */
export const doubtOf = ({ score: { noise, claim, distanceToCertainty } }: Position): number =>
  distanceToCertainty !== undefined ? 0 : noise / slackUnit(claim);

/** The last reading with far fewer repeats than the newest. Readings close together would magnify their noise. */
const baselineOf = (series: Series): Position =>
  series.findLast((earlier) => repeatsOf(earlier) <= 0.6 * repeatsOf(lastOf(series))) ?? series[0];

/** The level that a series points to, and its standard error. */
function limitOf(series: Series): { level: number; doubt: number } {
  const more = lastOf(series);
  const fewer = baselineOf(series);
  const reach = fewer === more ? 0 : repeatsOf(fewer) / (repeatsOf(more) - repeatsOf(fewer));
  return {
    level: levelOf(more) - reach * Math.max(0, levelOf(fewer) - levelOf(more)),
    doubt: Math.hypot((1 + reach) * doubtOf(more), reach * doubtOf(fewer)),
  };
}

/** The level that a series may come to, with some benefit of the doubt. Of two that tie, the lower value goes first, and then the smaller pattern. */
export function hopeOf(series: Series): number {
  const { score, draft } = lastOf(series);
  const { level, doubt } = limitOf(series);
  return isVacuous(score) ? Infinity : level - doubt / 2 + 1e-4 * score.value + 1e-7 * draft.x.length;
}

export const byHope = (left: Series, right: Series): number => hopeOf(left) - hopeOf(right);

const fallBetween = (fewer: Position, more: Position, errors: number): number =>
  levelOf(fewer) - levelOf(more) - errors * Math.hypot(doubtOf(fewer), doubtOf(more));

/** Whether the level has clearly fallen, and has not been seen to stop. */
export function mayBeFalling(series: Series): boolean {
  const more = lastOf(series);
  return (
    series.some((earlier) => fallBetween(earlier, more, 3) > 1e-6) && fallBetween(baselineOf(series), more, -2) > 1e-6
  );
}

/** Undefined unless there are three readings or more, and the last step still fell by more than its noise. */
export function trendOf(series: Series): Trend | undefined {
  const [fewer, more] = [baselineOf(series), lastOf(series)];
  if (series.length < 3 || fallBetween(fewer, more, 2) <= 1e-6 || more.score.distanceToCertainty !== undefined)
    return undefined;
  const { value, claim } = more.score;
  return {
    items: [fewer.problem.instance.n, more.problem.instance.n],
    values: [fewer.score.value, value],
    claim,
    limit: Math.max(0, value - slackUnit(claim) * (levelOf(more) - limitOf(series).level)),
    isEstimated: more.score.noise > 0,
    points: series.map((position) => ({
      repeats: repeatsOf(position),
      items: position.problem.instance.n,
      value: position.score.value,
    })),
  };
}
