/** What is known of a real number. */
export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

/** A violation must exceed this, which absorbs a scheme's own floating-point error. */
export const TOLERANCE = 1e-9;

export const UNIT_INTERVAL: Interval = { lower: 0, upper: 1 };

export const around = (centre: number, radius: number): Interval => ({
  lower: centre - radius,
  upper: centre + radius,
});
export const width = ({ lower, upper }: Interval): number => upper - lower;
export const midpoint = ({ lower, upper }: Interval): number => (lower + upper) / 2;

/** A probability that is at least `seen`, with `unexplored` mass that may count either way. */
export const enclose = (seen: number, unexplored: number, floatError: number): Interval => ({
  lower: Math.min(1, Math.max(0, seen - floatError)),
  upper: Math.max(0, Math.min(1, seen + unexplored + floatError)),
});

/** Whether every value of `left` is below every value of `right` by more than the tolerance. */
export const isBelow = (left: Interval, right: Interval): boolean => left.upper < right.lower - TOLERANCE;

/** Some sixteen units in the last place of a double near 1. */
const LAST_PLACES = 4e-15;

/** The most that cancellation can cost a formula such as (1 − e^−x)/x, of order 1, or (e^−x − 1 + x)/x², of order 2. */
export const cancellationError = (least: number, order = 1): number => LAST_PLACES / least ** order;

export function leastPositive(values: readonly number[]): number {
  let least = 1;
  for (let index = 0; index < values.length; index++)
    if (values[index] > 0 && values[index] < least) least = values[index];
  return least;
}

/** Below this x, a formula typed as printed may lose every digit. */
export const TINY_X = 1e-5;
