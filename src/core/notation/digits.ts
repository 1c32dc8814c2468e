import { fromText, toNumber } from '../math/rational.js';

/** A number of a stored file, which may be a fraction. */
export const numberIn = (text: string): number =>
  String(text).includes('/') ? toNumber(fromText(text)) : Number(text);

/** Enough digits to tell the two apart. */
export function digitsFor(left: number, right: number): number {
  let digits = 6;
  while (digits < 15 && left.toPrecision(digits) === right.toPrecision(digits)) digits++;
  return digits;
}

export const decimal = (value: number, digits = 6): string =>
  String(Number((Math.abs(value) < 1e-10 ? 0 : value).toPrecision(digits)));

/** Rounded away from the value, so that a bound stays one. */
export function outward(value: number, side: 'lower' | 'upper', digits: number): number {
  const scale = 10 ** (digits - 1 - Math.floor(Math.log10(value || 1)));
  return Number(((side === 'upper' ? Math.ceil : Math.floor)(value * scale) / scale).toPrecision(digits));
}
