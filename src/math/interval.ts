/** What is known of a real number. */
export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

/** A violation must exceed this, which absorbs a scheme's own rounding. */
export const TOLERANCE = 1e-9;

export const UNIT_INTERVAL: Interval = { lower: 0, upper: 1 };

export const around = (centre: number, radius: number): Interval => ({
  lower: centre - radius,
  upper: centre + radius,
});
export const width = ({ lower, upper }: Interval): number => upper - lower;
export const midpoint = ({ lower, upper }: Interval): number => (lower + upper) / 2;

/** A probability that is at least `seen`, with `unexplored` mass that may count either way. */
export const enclose = (seen: number, unexplored: number, rounding: number): Interval => ({
  lower: Math.min(1, Math.max(0, seen - rounding)),
  upper: Math.max(0, Math.min(1, seen + unexplored + rounding)),
});

/** Whether every value of `left` is below every value of `right` by more than the tolerance. */
export const isBelow = (left: Interval, right: Interval): boolean => left.upper < right.lower - TOLERANCE;
