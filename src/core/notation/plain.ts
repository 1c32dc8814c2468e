import { defineNotation, ELLIPSIS, withRuns } from './notation.js';

const MOST_SHOWN_ITEMS = 200;

export function itemsText(items: readonly number[], separator = ', '): string {
  const words = withRuns(items);
  const rest = words.length > MOST_SHOWN_ITEMS ? [`${ELLIPSIS} (${items.length} items)`] : [];
  return [...words.slice(0, MOST_SHOWN_ITEMS), ...rest].join(separator);
}

/** For the terminal, and for the sentences of stored files. Whoever prints it writes out its control characters. */
export const PLAIN = defineNotation({
  text: String,
  name: String,
  setting: (name, value) => `${name} = ${value}`,
  math: String,
  symbols: {
    number: String,
    fraction: String,
    items: itemsText,
    list: (members) => members.join(', '),
    braces: (content) => `{${content}}`,
    subscript: (letter, index) => `${letter}${index}`,
    unit: (coordinate) => `e[${coordinate}]`,
    words: String,
    atMost: '≤',
    times: '·',
    minus: '−',
  },
  fact: ({ words }) => words,
});
