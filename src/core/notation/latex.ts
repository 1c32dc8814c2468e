// LaTeX that needs no package.

import { fromText } from '../math/rational.js';
import { literal, nameText } from './latex-escape.js';
import { defineNotation, ELLIPSIS, LEAST_RUN, withRuns } from './notation.js';

/** A longer fraction is written so that it can break across lines. */
const MOST_STACKED = 40;
const BREAK = '\\hskip0pt plus 1pt\\allowbreak ';

function number(value: number | string): string {
  const [digits, exponent] = String(value).split('e');
  return exponent === undefined ? digits : `${digits} \\cdot 10^{${Number(exponent)}}`;
}

function fraction(text: string): string {
  if (text.length > MOST_STACKED) return text.replace(/.{4}(?=.)/g, `$&${BREAK}`);
  const { s: sign, n: numerator, d: denominator } = fromText(text);
  return `${sign < 0n ? '-' : ''}${denominator === 1n ? numerator : `\\frac{${numerator}}{${denominator}}`}`;
}

const list = (members: readonly string[], separator = ',\\allowbreak '): string =>
  members.map((member) => (member === ELLIPSIS ? '\\dots' : member)).join(separator);

export const LATEX = defineNotation({
  text: literal,
  name: nameText,
  setting: (name, value) =>
    /^[a-z]$/i.test(name) ? `$${name} = ${number(value)}$` : `${nameText(name)}\${} = ${number(value)}$`,
  math: (formula) => `$${formula}$`,
  symbols: {
    number,
    fraction,
    items: (items) => list(withRuns(items), items.length > LEAST_RUN ? undefined : ', '),
    list,
    braces: (content) => (content ? `\\{${content}\\}` : '\\emptyset'),
    subscript: (letter, index) => `${letter}_{${index}}`,
    unit: (coordinate) => `\\mathbf{e}_{${coordinate}}`,
    words: (words) => `\\mbox{${words}}`,
    atMost: '\\le',
    times: '',
    minus: '-',
  },
  fact: ({ latex }) => latex(),
});

export const display = (formula: string): string => `\n\\[ ${formula} \\]\n`;
