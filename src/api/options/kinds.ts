// The kinds of argument. Each returns the value as inner code wants it, or throws an error that names it and its place.

import { at, InputError, quote } from '../../core/errors.js';
import { ONE, parseRational, type Rational, ratio, toNumber } from '../../core/math/rational.js';

export type Kind<T = unknown> = (value: unknown, place: string) => T;

/** A fraction, a number, or either as text. A number means its decimal spelling. */
export type Numeric = Rational | number | string;

/** The CLI words it for a flag, from `wanted`. */
export class WrongValue extends InputError {
  readonly #wanted: string;

  constructor(place: string, value: unknown, wanted: string) {
    super(`${place} is ${value === undefined ? 'missing' : quote(value)}; it must be ${wanted}`);
    this.#wanted = wanted;
  }

  get wanted(): string {
    return this.#wanted;
  }
}

export function refuse(place: string, value: unknown, wanted: string): never {
  throw new WrongValue(place, value, wanted);
}

export const where =
  <T>(wanted: string, holds: (value: unknown) => boolean): Kind<T> =>
  (value, place) =>
    holds(value) ? (value as T) : refuse(place, value, wanted);

const isList = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));

export const isObject = (value: unknown): value is Record<string, unknown> =>
  ['[object Object]', '[object Module]'].includes(Object.prototype.toString.call(value));

/** By its fields, since it may come from another copy of fraction.js. */
export const isFraction = (value: unknown): value is Rational =>
  isObject(value) && [value.s, value.n, value.d].every((part) => typeof part === 'bigint') && value.d !== 0n;

export const anything: Kind = (value) => value;
export const text = where<string>('a string', (value) => typeof value === 'string');
export const path = where<string>('a path', (value) => typeof value === 'string' && /^[^\0]+$/.test(value));
export const flag = where<boolean>('true or false', (value) => typeof value === 'boolean');
export const object = where<Record<string, unknown>>('an object', isObject);
export const callable = where<(...args: unknown[]) => unknown>('a function', (value) => typeof value === 'function');

export const oneOf = <T>(choices: readonly T[]): Kind<T> =>
  where(`one of ${choices.map(quote).join(', ')}`, (value) => choices.includes(value as T));

export const optional =
  <T>(kind: Kind<T>): Kind<T | undefined> =>
  (value, place) =>
    value === undefined ? undefined : kind(value, place);

export const fraction: Kind<Rational> = (value, place) => {
  if (isFraction(value)) return value.toFraction === ONE.toFraction ? value : ratio(value.s * value.n, value.d);
  if (['number', 'string', 'bigint'].includes(typeof value)) return at(place, () => parseRational(String(value)));
  return refuse(place, value, 'a number, or a fraction such as "1/4"');
};

const LARGEST = Number.MAX_VALUE;

function numberKind(noun: string, holds: (value: number) => boolean, least: number, most: number): Kind<number> {
  const wanted = `${noun}${least > -LARGEST ? ` from ${least}` : ''}${most < LARGEST ? ` to ${most}` : ''}`;
  return (value, place) => {
    const isNumeric = typeof value === 'string' || isFraction(value);
    const number = isNumeric ? toNumber(fraction(value, place)) : value;
    const isValid = typeof number === 'number' && holds(number) && number >= least && number <= most;
    return isValid ? number : refuse(place, value, wanted);
  };
}

/** It is finite unless `most` is `Infinity`. */
export const real = (least = -LARGEST, most = LARGEST): Kind<number> => numberKind('a number', () => true, least, most);

export const whole = (least = 0, most = LARGEST): Kind<number> =>
  numberKind('a whole number', (value) => Math.floor(value) === value, least, most);

/** From 0 to 1, but for a solver's tolerance. */
export const chance: Kind<number> = (value, place) =>
  typeof value === 'number' && Math.abs(value - 0.5) <= 0.5 + 1e-6
    ? Math.min(1, Math.max(0, value))
    : real(0, 1)(value, place);

export const listOf =
  <T>(kind: Kind<T>): Kind<T[]> =>
  (value, place) =>
    isList(value)
      ? Array.from(value, (entry, index) => kind(entry, `${place}[${index}]`))
      : refuse(place, value, 'a list');

export const setOf =
  <T>(kind: Kind<T>): Kind<T[]> =>
  (value, place) =>
    listOf(kind)(value instanceof Set ? [...value] : value, place);

export const oneOrList =
  <T>(kind: Kind<T>): Kind<T[]> =>
  (value, place) =>
    Array.isArray(value) ? listOf(kind)(value, place) : [kind(value, place)];

export const tuple =
  (wanted: string, ...kinds: Kind[]): Kind<unknown[]> =>
  (value, place) =>
    Array.isArray(value) && value.length <= kinds.length
      ? kinds.map((kind, index) => kind(value[index], `${place}[${index}]`))
      : refuse(place, value, wanted);

export const recordOf =
  <T>(kind: Kind<T>): Kind<Record<string, T>> =>
  (value, place) =>
    Object.fromEntries(
      Object.entries(object(value, place)).map(([key, entry]) => [key, kind(entry, `${place}.${key}`)]),
    );
