// Lean's notation for data. Only numbers reach a term, and other text only ever stands in a comment.

import type Fraction from 'fraction.js';
import { range } from '../../core/math/arrays.js';

type Term = string | number | bigint;
const WIDTH = 110;

/** Lean reads a longer list without knowing the type of its members, in time that grows with the square of its length. */
const LONGEST_LIST = 63;

export function list(terms: readonly Term[]): string {
  if (terms.length <= LONGEST_LIST) return `[${terms.join(', ')}]`;
  const parts = range(Math.ceil(terms.length / LONGEST_LIST)).map((part) =>
    terms.slice(part * LONGEST_LIST, (part + 1) * LONGEST_LIST),
  );
  return `(List.flatten ${lists(parts)})`;
}

/** Likewise, many fractions are read slowly unless each has its type. */
export const rationals = (values: readonly Fraction[]): string =>
  list(values.map((value) => (values.length > LONGEST_LIST ? `(${value.toFraction()} : Rat)` : value.toFraction())));

export const lists = (terms: readonly (readonly Term[])[]): string => list(terms.map(list));
export const pair = (first: Term, second: Term): string => `(${first}, ${second})`;
export const rational = (value: Fraction): string => `(${value.toFraction()})`;
/** Lean reads this far faster than a numeral, whose type it has to infer. */
export const literal = (value: number | bigint): string => `(nat_lit ${value})`;

/** Breaks a long line between words. Each further line begins with the prefix. */
export function wrapped(text: string, prefix = '    '): string {
  const [first, ...words] = text.split(' ');
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(prefix + word);
  }
  return lines.join('\n');
}

/** Only a line break ends such a comment. That, and all else that could hide or reorder text, is written as its code. */
export function comment(text: string): string {
  const visible = text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`);
  return wrapped(`-- ${visible}`, '-- ').trimEnd();
}

export const definition = (name: string, type: string, term: string): string =>
  wrapped(`def ${name} : ${type} := ${term}`);
