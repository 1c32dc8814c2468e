import { fromText, toText } from '../../../core/math/rational.js';

const LEAST_RUN = 6;

/** The numbers, with each long run of equal steps as its first two, `...` and its last. */
export function withRuns(numbers: readonly number[]): string[] {
  const words: string[] = [];
  for (let first = 0; first < numbers.length; first++) {
    let last = first + 1;
    while (numbers[last + 1] - numbers[last] === numbers[first + 1] - numbers[first]) last++;
    words.push(String(numbers[first]));
    if (last - first + 1 < LEAST_RUN) continue;
    words.push(String(numbers[first + 1]), '...', String(numbers[last]));
    first = last;
  }
  return words;
}

const MOST_SHOWN_ITEMS = 200;

export function itemsText(items: readonly number[], separator = ', '): string {
  const words = withRuns(items);
  const rest = words.length > MOST_SHOWN_ITEMS ? [`... (${items.length} items)`] : [];
  return [...words.slice(0, MOST_SHOWN_ITEMS), ...rest].join(separator);
}

export const setText = (items: readonly number[]): string => `{${itemsText(items)}}`;

const MOST_SHOWN = 12;

export const listText = (entries: readonly string[], separator = ', '): string =>
  entries.length > MOST_SHOWN
    ? `${entries.slice(0, MOST_SHOWN).join(separator)}${separator}... (${entries.length} in all)`
    : entries.join(separator);

export const latexFraction = (text: string): string =>
  toText(fromText(text)).replace(/^(\d+)\/(\d+)$/, '\\frac{$1}{$2}');

export const latexTuple = (entries: readonly string[]): string => `(${entries.join(',\\allowbreak ')})`;

export const latexItems = (items: readonly number[]): string =>
  withRuns(items)
    .join(items.length > LEAST_RUN ? ',\\allowbreak ' : ', ')
    .replaceAll('...', '\\dots');

export const latexSet = (members: readonly number[]): string => `\\{${latexItems(members)}\\}`;
