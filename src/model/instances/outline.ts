// Points of a polytope whose rows are not listed. The outline names a row that a point overloads, and that suffices.

import { InputError } from '../../core/errors.js';
import { maximum, sum } from '../../core/math/arrays.js';
import { divide, overCommonDenominator, type Rational } from '../../core/math/rational.js';
import type { ExactRow, Outline } from './model.js';

/** Someone read the rows of a matroid that has too many. That is a limit of the harness, and no fault of a scheme. */
export class TooManyRows extends InputError {}

/** For an x in [0, 1]ⁿ. */
export function rowsOverloadedBy(outline: Outline, x: readonly Rational[]): ExactRow[] {
  const { numerators, denominator } = overCommonDenominator(x);
  return outline.overloadedRows(numerators, denominator);
}

export const loadOf = ({ items, sizes, capacity }: ExactRow, x: readonly number[]): number =>
  sum(items.map((item, position) => divide(sizes[position], capacity) * x[item]));

/** Rounding x/b down to this grid loses more than a double's error in b, so a row that is just full is not overloaded. */
const UNIT = 2 ** 46;

/**
 * The least b with x in bP, from a b that is no larger, or at least 1 if x is not in P. By Newton's method: b rises to
 * the load of a row that x/b overloads.
 */
export function leastScale(x: readonly number[], atLeast: number, overloadedRows: Outline['overloadedRows']): number {
  let b = atLeast;
  while (b > 0 && b < 1) {
    const amounts = x.map((share) => BigInt(Math.max(0, Math.floor((share / b) * UNIT) - 1)));
    const load = maximum(overloadedRows(amounts, BigInt(UNIT)).map((row) => loadOf(row, x)));
    if (load <= b) break;
    b = load;
  }
  return Math.min(1, b);
}
