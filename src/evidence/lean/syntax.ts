// Lean's notation for data. Only numbers reach a term, and other text only ever stands in a comment.

import type Fraction from 'fraction.js';

type Term = string | number | bigint;
const WIDTH = 110;

export const list = (terms: readonly Term[]): string => `[${terms.join(', ')}]`;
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
