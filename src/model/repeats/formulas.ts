// The numbers of a pattern as a paper would write them: with n for the repeats, and ε for what tends to 0.

import { convergents, fromDouble, toNumber, toText } from '../../core/math/rational.js';

/** One number of a pattern, as it is at so many repeats. */
export type AtRepeats = readonly [value: number, repeats: number];

export interface Formula {
  readonly text: string;
  /** The value that ε has in it, or 0. */
  readonly epsilon: number;
}

/** A number this near to 0, or to a simple fraction, is taken to stand for it. */
const MOST_EPSILON = 1.5e-3;
/** A multiple of 1/n that is smaller than this is an ε that gave way to the copies. */
const LEAST_COEFFICIENT = 0.01;
const MOST_DENOMINATOR = 12n;
/** Less than this is the rounding of doubles. A step of the grid is more. */
const EXACTLY = 1e-14;
/** How near two sizes of a pattern tell a coefficient, as a share of it. */
const COEFFICIENT_ERROR = 5e-3;

const simpleNear = (value: number, distance: number, mostDenominator = MOST_DENOMINATOR) =>
  [...convergents(fromDouble(Math.max(0, value)))].find(
    (near) => near.d <= mostDenominator && Math.abs(toNumber(near) - value) <= distance,
  );

/** From here on, a reader would have to count the zeros. */
const LEAST_WITH_EXPONENT = 1e7;

function rounded(value: number): string {
  const short = Number(value.toPrecision(3));
  return short < LEAST_WITH_EXPONENT ? String(short) : short.toExponential().replace('+', '');
}

const exactly = (text: string): Formula => ({ text, epsilon: 0 });

function constant(value: number): Formula {
  if (value >= LEAST_WITH_EXPONENT) return exactly(rounded(value));
  if (value > 0 && value <= MOST_EPSILON) return { text: 'ε', epsilon: value };
  const simple = simpleNear(value, MOST_EPSILON);
  const offset = simple ? value - toNumber(simple) : 0;
  if (simple && Math.abs(offset) > EXACTLY)
    return { text: `${toText(simple)} ${offset > 0 ? '+' : '−'} ε`, epsilon: Math.abs(offset) };
  const fraction = simple ?? simpleNear(value, EXACTLY, 100n);
  return exactly(fraction ? toText(fraction) : rounded(value));
}

function overN(coefficient: number): string {
  if (coefficient <= MOST_EPSILON) return 'ε';
  const simple = simpleNear(coefficient, COEFFICIENT_ERROR * coefficient);
  if (!simple) return `${rounded(coefficient)}/n`;
  return simple.d === 1n ? `${simple.n}/n` : `${simple.n}/(${simple.d}n)`;
}

/** A size, an x or a value, from two sizes of its pattern. It is taken to be a constant plus a multiple of 1/n. */
export function amountFormula([before, fewer]: AtRepeats, [after, more]: AtRepeats): Formula {
  const isTiny = Math.max(before * fewer, after * more) <= LEAST_COEFFICIENT;
  if (isTiny || Math.abs(before - after) <= MOST_EPSILON * after) return constant(after);
  const slope = (before - after) / (1 / fewer - 1 / more);
  const limit = after - slope / more;
  if (limit < after / 2) {
    // As 1/(n + 1) shows, n times the amount has a limit of its own to be found.
    const coefficient = (after * more * more - before * fewer * fewer) / (more - fewer);
    const shortfall = 1 - coefficient;
    const isNearlyOne = shortfall > 1e-6 && shortfall <= MOST_EPSILON && Math.abs(after * more - coefficient) < 1e-6;
    return isNearlyOne ? { text: '(1 − ε)/n', epsilon: shortfall } : exactly(overN(coefficient));
  }
  const base = simpleNear(limit, COEFFICIENT_ERROR * limit);
  return exactly(`${base ? toText(base) : rounded(limit)} ${slope > 0 ? '+' : '−'} ${overN(Math.abs(slope))}`);
}

/** A value that is as great as its item is rare, as a multiple of 1/ε. Undefined for any other. */
export function overEpsilon(value: number, epsilon: number): string | undefined {
  const price = value * epsilon;
  if (value < 1 / MOST_EPSILON || price <= MOST_EPSILON) return undefined;
  return `${rounded(price)}/ε`;
}

/** A number of items or a capacity, which is taken to be linear in n. */
export function countFormula([before, fewer]: AtRepeats, [after, more]: AtRepeats): string {
  if (before === after) return String(after);
  const slope = (after - before) / (more - fewer);
  // A capacity is rounded to a whole number.
  const simple = Number.isInteger(slope) ? fromDouble(slope) : simpleNear(slope, 1 / (more - fewer));
  if (!simple || simple.n === 0n) return `${rounded(slope)}n`;
  const rest = Math.round(after - toNumber(simple) * more);
  const multiple = `${simple.n === 1n ? '' : simple.n}n${simple.d === 1n ? '' : `/${simple.d}`}`;
  return rest === 0 ? multiple : `${multiple} ${rest > 0 ? '+' : '−'} ${Math.abs(rest)}`;
}
