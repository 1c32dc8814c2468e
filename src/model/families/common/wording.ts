import { LATEX } from '../../../core/notation/latex.js';
import { PLAIN } from '../../../core/notation/plain.js';

export const setText = PLAIN.set;

export const MOST_SHOWN = 12;

export const listText = (entries: readonly string[], separator = ', '): string =>
  entries.length > MOST_SHOWN
    ? `${entries.slice(0, MOST_SHOWN).join(separator)}${separator}... (${entries.length} in all)`
    : entries.join(separator);

const { braces, fraction, items, list } = LATEX.symbols;

export const latexFraction = fraction;
export const latexTuple = (entries: readonly string[]): string => `(${list(entries)})`;
export const latexSet = (members: readonly number[]): string => braces(items(members));
