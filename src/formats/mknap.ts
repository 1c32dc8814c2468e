import { InputError } from '../errors.js';
import { checkLimit } from '../families/input/limits.js';
import { amount, count, isCount, type Line, onLine, tokenLines } from '../families/input/lines.js';
import type { Reader } from '../families/input/source.js';
import { packingFrom } from '../families/packing/json.js';
import { range } from '../math/arrays.js';
import type { Rational } from '../math/rational.js';

const lengthOf = (n: number, m: number): number => 3 + n + m * n + m;

/** Whether the file is one instance with no count before it. */
export function isBareMknap(lines: readonly Line[]): boolean {
  const [n, m, ...rest] = lines[0].tokens;
  const total = lines.reduce((sum, { tokens }) => sum + tokens.length, 0);
  return rest.length === 1 && isCount(n) && isCount(m) && total === lengthOf(Number(n), Number(m));
}

/** Beasley's OR-Library: a count, then for each instance `n m optimum`, n values, m rows of n sizes, m capacities. */
export const readMknap: Reader = (text, notes, { index }) => {
  const lines = tokenLines(text);
  if (lines.length === 0) throw new InputError('the file is empty');
  const tokens = lines.flatMap((line) => line.tokens);
  const lineOf = lines.flatMap(({ number, tokens }) => tokens.map(() => number));
  const at = <T>(position: number, read: (token: string) => T): T =>
    onLine(lineOf[Math.min(position, tokens.length - 1)], () => {
      if (position >= tokens.length) throw new InputError('the file ends before its last instance does');
      return read(tokens[position]);
    });

  const isBare = isBareMknap(lines);
  const total = isBare ? 1 : at(0, (token) => count('the number of instances', token));
  const found: { start: number; n: number; m: number }[] = [];
  let start = isBare ? 0 : 1;
  while (found.length < total) {
    const [n, m] = [
      at(start, (token) => count('the number of items', token)),
      at(start + 1, (token) => count('the number of rows', token)),
    ];
    at(start, () => checkLimit('items', n));
    at(start, () => checkLimit('nonZeros', n * m));
    found.push({ start, n, m });
    start += lengthOf(n, m);
    at(start - 1, String);
  }
  if (start < tokens.length) {
    at(start, () => {
      throw new InputError(`numbers go on after the ${total} instances that the file promises`);
    });
  }
  const chosen = found[index ?? 0];
  if (!chosen) throw new InputError(`--index is ${index ?? 0}, but the file has ${total} instances, counted from 0`);
  if (index === undefined && total > 1) notes.push(`this is instance 0 of ${total}; --index picks another`);
  const { n, m } = chosen;
  const run = (what: string, offset: number, length: number): Rational[] =>
    range(length).map((step) => at(chosen.start + 3 + offset + step, (token) => amount(what, token)));
  const rows = run('capacity', n + m * n, m).map((capacity, row) => ({
    items: range(n),
    sizes: run('size', n + row * n, n),
    capacity,
  }));
  return { instance: packingFrom(n, rows, run('value', 0, n)) };
};
