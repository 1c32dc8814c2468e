import { fromText, toText } from '../../math/rational.js';

export const setText = (items: readonly number[]): string =>
  `{${items.length > 24 ? `${items.slice(0, 24).join(', ')}, ... (${items.length} items)` : items.join(', ')}}`;

const MOST_SHOWN = 12;

export const listText = (entries: readonly string[], separator = ', '): string =>
  entries.length > MOST_SHOWN
    ? `${entries.slice(0, MOST_SHOWN).join(separator)}${separator}... (${entries.length} in all)`
    : entries.join(separator);

export const latexFraction = (text: string): string =>
  toText(fromText(text)).replace(/^(\d+)\/(\d+)$/, '\\frac{$1}{$2}');

export const latexTuple = (entries: readonly string[]): string => `(${entries.join(',\\allowbreak ')})`;

export const latexSet = (members: readonly number[]): string => `\\{${members.join(', ')}\\}`;
