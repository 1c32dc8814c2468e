import { range } from '../core/math/arrays.js';
import type { Rational } from '../core/math/rational.js';
import { checkLimit, LIMITS } from '../model/families/input/limits.js';
import { isCount, type Line } from '../model/families/input/lines.js';
import type { Reader } from '../model/families/input/source.js';
import { packingFrom } from '../model/families/packing/json.js';
import type { Instance } from '../model/instances/model.js';
import { allOfWidth, chosenInstance, type Fit, type Layout, layoutOf, succeeds, tokenCount } from './layout.js';
import { NumberStream } from './number-stream.js';

const lengthOf = (n: number, m: number): number => 3 + n + m * n + m;

/** Whether the file is one instance with no count before it. */
function isBare({ header, body }: Layout): boolean {
  const [n, m, ...rest] = header.tokens;
  return rest.length === 1 && isCount(n) && isCount(m) && 3 + tokenCount(body) === lengthOf(Number(n), Number(m));
}

/** Whether the lines begin `n m optimum`, with at least half of the numbers that this promises, or with an absurd n. */
function beginsAnInstance(lines: readonly Line[]): boolean {
  const [n, m] = lines[0].tokens.map(Number);
  return n > LIMITS.items || (n > 1 && lines[1]?.tokens.length > 1 && 2 * tokenCount(lines) >= lengthOf(n, m));
}

/** Where each instance's values start. */
function instancesIn(layout: Layout, numbers: NumberStream): { start: number; n: number; m: number }[] {
  const total = isBare(layout) ? 1 : numbers.count('the number of instances');
  const found = [];
  while (found.length < total) {
    const n = numbers.count('the number of items', (items) => checkLimit('items', items));
    const m = numbers.count('the number of rows', (rows) => checkLimit('nonZeros', n * rows));
    found.push({ start: numbers.position + 1, n, m });
    numbers.skip(lengthOf(n, m) - 2, 'its last instance does');
  }
  numbers.expectEnd(`${total} instances`);
  return found;
}

export function mknapFit(layout: Layout): Fit {
  const { header, body } = layout;
  // Three numbers on every line are likelier edges, unless a row has three items.
  if (isBare(layout)) return allOfWidth(body, 3) && header.tokens[0] !== '3' ? 'chance' : 'agrees';
  const [n, m, optimum] = body[0]?.tokens ?? [];
  if (header.tokens.length > 1 || ![header.tokens[0], n, m].every(isCount) || optimum === undefined) return undefined;
  const addsUp = succeeds(() => instancesIn(layout, new NumberStream([header, ...body])));
  if (beginsAnInstance(body)) return addsUp ? 'agrees' : 'damaged';
  return addsUp ? 'chance' : undefined;
}

/** Every item has a size in every row. */
export const denseInstance = (values: Rational[], sizes: Rational[][], capacities: Rational[]): Instance =>
  packingFrom(
    values.length,
    capacities.map((capacity, row) => ({ items: range(values.length), sizes: sizes[row], capacity })),
    values,
  );

/** Beasley's OR-Library: a count, then for each instance `n m optimum`, n values, m rows of n sizes, m capacities. */
export const readMknap: Reader = (text, notes, { index }) => {
  const layout = layoutOf(text);
  const numbers = new NumberStream([layout.header, ...layout.body]);
  const { start, n, m } = chosenInstance(instancesIn(layout, numbers), index, notes);
  numbers.position = start;
  const values = numbers.amounts('value', n);
  const sizes = range(m).map(() => numbers.amounts('size', n));
  return { instance: denseInstance(values, sizes, numbers.amounts('capacity', m)) };
};
