// Points of a polytope whose rows are not listed. The outline names a row that a point overloads, and that suffices.

import { InputError } from '../../core/errors.js';
import { maximum, sum } from '../../core/math/arrays.js';
import { overCommonDenominator, type Rational, sumRationals, toNumber, toText } from '../../core/math/rational.js';
import type { ExactRow, Outline } from './model.js';

/** Someone read the rows of a matroid that has too many. That is a limit of the harness, and no fault of a scheme. */
export class TooManyRows extends InputError {}

/** For an x in [0, 1]ⁿ. */
export function rowsOverloadedBy(outline: Outline, x: readonly Rational[]): ExactRow[] {
  const { numerators, denominator } = overCommonDenominator(x);
  return outline.overloadedRows(numerators, denominator);
}

/** Why an x in [0, 1]ⁿ that is 0 on the loops is not in P, or undefined when it is. Exact. */
export function whyOverloaded(outline: Outline, x: readonly Rational[]): string | undefined {
  const [row] = rowsOverloadedBy(outline, x);
  if (!row) return undefined;
  const load = sumRationals(row.items.map((item) => x[item])).div(row.capacity);
  const amount = load.d === 1n ? toText(load) : `${toText(load)} (${toNumber(load)})`;
  return `x is outside P: it loads ${outline.rowLabel(row)} to ${amount} times the capacity; scale x down`;
}

/** Rounding x/b down to this grid loses more than a double's error in b, so a row that is just full is not overloaded. */
const UNIT = 2 ** 46;

/** The least b with x in bP, for an x in P. By Newton's method: b rises to the load of a row that x/b overloads. */
export function leastScale(outline: Outline, x: readonly number[]): number {
  const loadOf = ({ items, capacity }: ExactRow): number => sum(items.map((item) => x[item])) / Number(capacity);
  let b = maximum(outline.exact.map(loadOf), maximum(x));
  while (b > 0 && b < 1) {
    const amounts = x.map((share) => BigInt(Math.max(0, Math.floor((share / b) * UNIT) - 1)));
    const load = maximum(outline.overloadedRows(amounts, BigInt(UNIT)).map(loadOf));
    if (load <= b) break;
    b = load;
  }
  return Math.min(1, b);
}
