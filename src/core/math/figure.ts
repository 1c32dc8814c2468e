import type { Interval } from './interval.js';
import { type Rational, toNumber, toText } from './rational.js';

/** A result that is an exact fraction where that was within reach, and always an interval. */
export interface Figure extends Interval {
  readonly exact?: Rational;
}

export const exactly = (exact: Rational): Figure => ({ exact, lower: toNumber(exact), upper: toNumber(exact) });

/** Between two proven bounds, widened by the conversion to doubles. */
export function enclosedBy(lower: Rational, upper: Rational): Figure {
  return lower.equals(upper)
    ? exactly(lower)
    : { lower: toNumber(lower) * (1 - Number.EPSILON), upper: toNumber(upper) * (1 + Number.EPSILON) };
}

/** For JSON: the fraction under `key`, if there is one, beside `lower` and `upper`. */
export const figureFields = (key: string, { exact, lower, upper }: Figure): Record<string, string | number> => ({
  ...(exact && { [key]: toText(exact) }),
  lower,
  upper,
});
