import Fraction from 'fraction.js';
import { InputError, quote } from '../errors.js';

/** An exact fraction. Build one here: fraction.js itself would round a float to a nearby fraction. */
export type Rational = Fraction;

export const ratio = (numerator: bigint | number, denominator: bigint | number = 1n): Rational =>
  new Fraction(BigInt(numerator), BigInt(denominator));

export const ZERO: Rational = ratio(0);
export const ONE: Rational = ratio(1);

const MAX_DIGITS = 400;
const MAX_EXPONENT = 100;

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

function parseDecimal(text: string, whole: string): Rational {
  const [, sign, integer = '', decimals = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (integer === '' && decimals === '') throw new InputError(`${quote(whole)} is not a number; write 0.25 or 1/4`);
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) {
    throw new InputError(`${quote(whole)} has an exponent beyond the limit of ±${MAX_EXPONENT}`);
  }
  const shift = Number(exponent) - decimals.length;
  const digits = BigInt(`${sign}${integer}${decimals}`);
  return shift >= 0 ? ratio(digits * 10n ** BigInt(shift)) : ratio(digits, 10n ** BigInt(-shift));
}

/** Reads `3`, `0.1`, `1e-9` or `11/20` exactly. A number means its decimal spelling. */
export function parseRational(value: string | number): Rational {
  const text = String(value).trim();
  if (text.length > MAX_DIGITS) throw new InputError(`${quote(text)} is past the limit of ${MAX_DIGITS} digits`);
  const slash = text.indexOf('/');
  if (slash < 0) return parseDecimal(text, text);
  const denominator = parseDecimal(text.slice(slash + 1).trim(), text);
  if (denominator.n === 0n) throw new InputError(`${quote(text)} divides by zero`);
  return parseDecimal(text.slice(0, slash).trim(), text).div(denominator);
}

/** Reads back what `toFraction` wrote. It has no limits, so it is not for users' text. */
export const fromText = (text: string): Rational => new Fraction(text);

/** The exact value of a finite double. */
export function fromDouble(value: number): Rational {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a finite number`);
  let scaled = value;
  let shift = 0n;
  for (; !Number.isInteger(scaled); shift += 32n) scaled *= 2 ** 32;
  return ratio(BigInt(scaled), 1n << shift);
}

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
export const isSafe = (value: bigint): boolean => value <= SAFE && value >= -SAFE;

/** The quotient as a double, rounded once, however long its terms. The denominator is positive. */
export function divide(numerator: bigint, denominator: bigint): number {
  if (isSafe(numerator) && isSafe(denominator)) return Number(numerator) / Number(denominator);
  if (numerator < 0n) return -divide(-numerator, denominator);
  const shift = 72 + 4 * (denominator.toString(16).length - numerator.toString(16).length);
  const top = shift > 0 ? numerator << BigInt(shift) : numerator;
  const bottom = shift < 0 ? denominator << BigInt(-shift) : denominator;
  // The sticky last bit keeps an inexact quotient from being mistaken for a tie.
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  return Number(quotient) * 2 ** -72 * 2 ** (72 - shift);
}

export const numeratorOf = (value: Rational): bigint => value.s * value.n;
// Most of a large LP's optimum is these two constants.
export const toNumber = (value: Rational): number =>
  value === ZERO ? 0 : value === ONE ? 1 : divide(numeratorOf(value), value.d);
export const toText = (value: Rational): string => value.toFraction();
export const isPositive = (value: Rational): boolean => value.s > 0n && value.n > 0n;
export const isNegative = (value: Rational): boolean => value.s < 0n && value.n > 0n;
export const smaller = (left: Rational, right: Rational): Rational => (left.lte(right) ? left : right);
export const larger = (left: Rational, right: Rational): Rational => (left.gte(right) ? left : right);

export function gcd(left: bigint, right: bigint): bigint {
  let a = left < 0n ? -left : left;
  let b = right < 0n ? -right : right;
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** For safe integers that are not negative. */
export function gcdOfSafe(left: number, right: number): number {
  return right === 0 ? left : gcdOfSafe(right, left % right);
}

/** `ratio` for safe integers that are not negative. It is reduced in doubles first, so fraction.js divides smaller numbers. */
export function ratioOfSafe(numerator: number, denominator: number): Rational {
  const divisor = gcdOfSafe(denominator, numerator);
  return ratio(numerator / divisor, denominator / divisor);
}

/** The values as integers over their least common denominator. */
export function overCommonDenominator(values: readonly Rational[]): { numerators: bigint[]; denominator: bigint } {
  let denominator = 1n;
  for (const { d } of values) if (denominator % d !== 0n) denominator *= d / gcd(denominator, d);
  return { numerators: values.map((value) => numeratorOf(value) * (denominator / value.d)), denominator };
}

export function sumBig(values: readonly bigint[]): bigint {
  let total = 0n;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function sumRationals(values: readonly Rational[]): Rational {
  const { numerators, denominator } = overCommonDenominator(values);
  return ratio(sumBig(numerators), denominator);
}

export const dot = (left: readonly Rational[], right: readonly Rational[]): Rational =>
  sumRationals(left.map((value, index) => value.mul(right[index])));

/** The continued-fraction convergents of a non-negative value, simplest first, ending on the value itself. */
export function* convergents(value: Rational): Generator<Rational> {
  let [top, bottom] = [value.n, value.d];
  let [p, q, previousP, previousQ] = [1n, 0n, 0n, 1n];
  while (bottom !== 0n) {
    const whole = top / bottom;
    [top, bottom] = [bottom, top % bottom];
    [p, previousP, q, previousQ] = [whole * p + previousP, p, whole * q + previousQ, q];
    yield ratio(p, q);
  }
}

/** The simplest convergent within a relative distance of a double: 1/3 for 0.3333333333333333. */
export function nearbyRational(value: number, distance = 2 ** -51): Rational {
  if (value < 0) return nearbyRational(-value, distance).neg();
  const exact = fromDouble(value);
  for (const candidate of convergents(exact)) {
    if (Math.abs(toNumber(candidate) - value) <= distance * value) return candidate;
  }
  return exact;
}
