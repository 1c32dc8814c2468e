import { InputError, quote } from '../../errors.js';
import { type Line, onLine, tokenLines } from '../../families/input/lines.js';
import { numberSpeller } from '../../families/input/numbers.js';
import type { Reader } from '../../families/input/source.js';
import { edgesOf, graphFrom } from './edges.js';

const FIRST_LINE = /^[ \t]*([^%#\s].*)/m;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WEIGHT_IN_DICTIONARY = /[{,]\s*["']weight["']\s*:\s*(?:\w+\.\w+\()?["']?([^,})"']*)/;
const NAMED_IN_COMMENT = /^[ \t]*[%#][ \t]*\w+[ \t,;]+\w+[ \t,;]+weights?[ \t]*\n\s*[^%#\s]/im;

/** networkx writes an edge's attributes as a Python dictionary. */
export const hasDictionaries = (text: string): boolean =>
  /^[^{}]+[\s,;]"?\{(["'].*)?\}"?\s*$/.test(FIRST_LINE.exec(text)?.[1] ?? '');

function delimiterOf(text: string): string {
  const first = (FIRST_LINE.exec(text)?.[1] ?? '').replace(/\{.*|\([^()]*\)/g, '').trim();
  // The last number may have a decimal comma.
  if (/^[^\s,;]+ +[^\s,;]+( |$)/.test(first) && !/[\t;]|,.*,/.test(first)) return ' ';
  return [';', '\t', ','].find((delimiter) => first.includes(delimiter)) ?? ' ';
}

/** A name may be in quotes, or a tuple such as `(0, 1)`. */
const CELLS: Readonly<Record<string, RegExp>> = {
  ' ': /"[^"]*"|\([^()]*\)|\S+/g,
  '\t': /[^\t]+/g,
  ',': / *"[^"]*"| *\([^()]*\)|[^,]+/g,
  ';': / *"[^"]*"|[^;]+/g,
};

function cellsOf(content: string, delimiter: string): string[] {
  const cells = (content.match(CELLS[delimiter]) ?? []).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  // Some files put a space between the ends and a tab before the weight.
  return cells.flatMap((cell) => (/^\d+ [\d .]+$/.test(cell) ? cell.split(/ +/) : cell || []));
}

function withDictionary(content: string, delimiter: string): string[] {
  const start = content.search(/"?\{/);
  if (start < 0) return cellsOf(content, delimiter);
  const ends = cellsOf(content.slice(0, start), delimiter);
  if (ends.length !== 2)
    throw new InputError(`expected two vertices before the attributes, not ${quote(ends.join(' '))}`);
  const weight = WEIGHT_IN_DICTIONARY.exec(content.slice(start))?.[1];
  return weight === undefined ? ends : [...ends, weight.trim()];
}

/**
 * Whether the third column holds weights. It `must` if it has a fraction or a minus, if only the other two have words,
 * or if a comment says so. Whole numbers `may` also be third vertices.
 */
export function thirdColumnWeighs(text: string): 'must' | 'may' | undefined {
  const delimiter = delimiterOf(text);
  if (cellsOf(FIRST_LINE.exec(text)?.[1] ?? '', delimiter).length > 4) return undefined;
  const rows = tokenLines(text, (content) => cellsOf(content, delimiter)).map(({ tokens }) => tokens);
  const isEnd = (cell: string): boolean => !NUMBER.test(cell) || /^\d+$/.test(cell);
  const isEdge = (row: readonly string[]): boolean =>
    row.length >= 2 &&
    row.length <= 4 &&
    isEnd(row[0]) &&
    isEnd(row[1]) &&
    row.slice(2).every((cell) => NUMBER.test(cell));
  if (!rows.every(isEdge)) return undefined;
  // Among whole numbers, a comma may also part two vertices.
  if (rows.some((row) => row.length > 2 && (/[.e-]/i.test(row[2]) || (row[2].includes(',') && !row[0].includes(',')))))
    return 'must';
  if (!rows.every((row) => row.length === 3)) return undefined;
  const hasWords = rows.every(([one, other]) => !NUMBER.test(one) && !NUMBER.test(other));
  return hasWords || NAMED_IN_COMMENT.test(text.slice(0, 10_000)) ? 'must' : 'may';
}

/** Lines `u v weight`, or `u v {'weight': 4}`, as networkx writes them. */
export const readWeightedEdges: Reader = (text, notes, options) => {
  const delimiter = delimiterOf(text);
  const lines = tokenLines(text, (content) => withDictionary(content, delimiter));
  if (lines.every(({ tokens }) => tokens.length === 2) && /\{\s*["']/.test(text))
    notes.push('no edge has the attribute "weight", so every value is 1');
  const spell = numberSpeller(
    lines.map(({ tokens }) => tokens[2] ?? ''),
    delimiter,
    notes,
    options.decimal,
  );
  const spelt = ({ number, tokens }: Line): Line =>
    tokens.length < 3
      ? { number, tokens }
      : {
          number,
          tokens: tokens.with(
            2,
            onLine(number, () => spell('weight', tokens[2])),
          ),
        };
  return graphFrom(edgesOf(lines.map(spelt), notes), notes);
};
