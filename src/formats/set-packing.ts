import { InputError } from '../core/errors.js';
import { range } from '../core/math/arrays.js';
import { hypergraphFrom } from '../model/families/hypergraph/json.js';
import { checkLimit, checkSize } from '../model/families/input/limits.js';
import { isCount, tokenLines } from '../model/families/input/lines.js';
import type { Reader } from '../model/families/input/source.js';
import { allOfWidth, type Fit, type Layout, succeeds } from './layout.js';
import { NumberStream } from './number-stream.js';

/** So many rows in a row, each under a line with its length, are no accident. */
const TELLING_ROWS = 3;

function takeCounts(numbers: NumberStream): [rows: number, items: number] {
  return [
    numbers.count('the number of rows', (rows) => checkLimit('rows', rows)),
    numbers.count('the number of items', (items) => checkLimit('items', items)),
  ];
}

/** A row's items, from 0, and whether its length starts a line, and has that line to itself. */
function takeRow(numbers: NumberStream, n: number): { items: number[]; startsLine: boolean; isLaidOut: boolean } {
  const startsLine = numbers.atLineStart;
  const length = numbers.count("a row's length", (value) => {
    if (value > n) throw new InputError(`a row of ${value} items is longer than the ${n} in the header`);
  });
  const isLaidOut = startsLine && numbers.atLineStart;
  const inRange = (item: number): void => {
    if (item < 1 || item > n) throw new InputError(`item ${item} is outside 1 to ${n}, the range in the header`);
  };
  return { items: range(length).map(() => numbers.count('an item', inRange) - 1), startsLine, isLaidOut };
}

export function setPackingFit({ header, body }: Layout): Fit {
  if (header.tokens.length !== 2 || !header.tokens.every(isCount) || allOfWidth(body, 2)) return undefined;
  const numbers = new NumberStream([header, ...body]);
  const rows: ReturnType<typeof takeRow>[] = [];
  const agrees = succeeds(() => {
    const [m, n] = takeCounts(numbers);
    numbers.skip(n, 'its values');
    while (rows.length < m) rows.push(takeRow(numbers, n));
    numbers.expectEnd('rows');
  });
  if (rows.every(({ items }) => items.length === 0)) return undefined;
  const [isLaidOut, isTelling] = [rows.every((row) => row.isLaidOut), rows.length >= TELLING_ROWS];
  if (!agrees) return isLaidOut && isTelling && Number(header.tokens[1]) > TELLING_ROWS ? 'damaged' : undefined;
  const isClear = isLaidOut || (isTelling && rows.every((row) => row.startsLine)) || rows.length >= 3 * TELLING_ROWS;
  return isClear ? 'agrees' : 'chance';
}

/** Delorme's set packing: `m n`, n values, then for each of the m rows its length and its items, from 1. */
export const readSetPacking: Reader = (text, notes) => {
  const numbers = new NumberStream(tokenLines(text));
  const [m, n] = takeCounts(numbers);
  const values = numbers.amounts('value', n);
  checkSize(n, m, numbers.left - m);
  const edges = values.map((): number[] => []);
  for (let row = 0; row < m; row++) for (const item of takeRow(numbers, n).items) edges[item].push(row);
  numbers.expectEnd(`${m} rows`);
  return { instance: hypergraphFrom(edges, notes, m, values) };
};
