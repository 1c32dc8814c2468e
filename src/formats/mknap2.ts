import { maximum, range, sum } from '../core/math/arrays.js';
import { checkLimit } from '../model/families/input/limits.js';
import { isCount, type Line, tokenLines } from '../model/families/input/lines.js';
import { needMemory } from '../model/families/input/memory.js';
import type { Reader } from '../model/families/input/source.js';
import { allOfWidth, chosenInstance, type Fit, type Layout, tokenCount } from './layout.js';
import { denseInstance } from './mknap.js';
import { NumberStream } from './number-stream.js';
import { replaced } from './text.js';

/** Without comments after // and rules of plus signs. */
const cleanLines = (text: string): Line[] => tokenLines(replaced(text, /\/\/.*|^[ \t]*\++[ \t]*$/gm, ''));

const isTitle = ({ tokens }: Line): boolean => tokens.length === 2 && tokens[0].toLowerCase() === 'problem';

export const hasMknap2Titles = (text: string): boolean =>
  /^[ \t]*problem[ \t]+\S+[ \t]*(\/\/.*)?\n[\s+]*\d+[ \t]+\d+[ \t]*(\/\/.*)?$/im.test(text);

/** The lines under each title. What stands above the first is a preface. */
function instancesIn(lines: readonly Line[]): (readonly Line[])[] {
  const titles = range(lines.length).filter((place) => isTitle(lines[place]) && isCount(lines[place + 1]?.tokens[0]));
  return titles.length === 0 ? [lines] : titles.map((title, next) => lines.slice(title + 1, titles[next + 1]));
}

/** Whether a line ends after each of these many numbers. */
function linesEndAt(lines: readonly Line[], counts: readonly number[]): boolean {
  const wanted = new Set(counts);
  let total = 0;
  for (const { tokens } of lines) {
    total += tokens.length;
    wanted.delete(total);
  }
  return wanted.size === 0;
}

function endsOnAnOptimum(body: readonly Line[], n: number): boolean {
  needMemory(30 * tokenCount(body));
  const numbers = body.flatMap(({ tokens }) => tokens.map(Number));
  const [values, optimum] = [numbers.slice(0, n), numbers[numbers.length - 1]];
  return body[body.length - 1].tokens.length === 1 && optimum > maximum(values) && optimum <= sum(values);
}

export function mknap2Fit({ text, ...layout }: Layout): Fit {
  const [header, ...body] = text.includes('//') ? cleanLines(text) : [layout.header, ...layout.body];
  if (header?.tokens.length !== 2 || !header.tokens.every(isCount) || allOfWidth(body, 2)) return undefined;
  const [m, n] = header.tokens.map(Number);
  const [length, found] = [n + m + m * n, tokenCount(body)];
  if (m === 0 || n === 0 || found < length / 2 || found > 1.1 * length + 1) return undefined;
  const hasParts = linesEndAt(body, [n, n + m, n + m + n]);
  if (found !== length && found !== length + 1) {
    // Too many edge lists would pass for a damaged file with short lines.
    return hasParts && body[0].tokens.length >= Math.max(6, Math.min(n, 10)) ? 'damaged' : undefined;
  }
  const isLaidOut = hasParts && linesEndAt(body, [length]);
  const wrapsEvenly = body[0].tokens.length >= Math.min(n, 5) || allOfWidth(body, 1);
  return wrapsEvenly && (isLaidOut || (found > length && endsOnAnOptimum(body, n))) ? 'agrees' : 'chance';
}

/** OR-Library's mknap2: `m n`, n values, m capacities, m rows of n sizes, and perhaps the optimum. */
export const readMknap2: Reader = (text, notes, { index }) => {
  const numbers = new NumberStream(chosenInstance(instancesIn(cleanLines(text)), index, notes));
  const m = numbers.count('the number of rows', (rows) => checkLimit('rows', rows));
  const n = numbers.count('the number of items', (items) => {
    checkLimit('items', items);
    checkLimit('nonZeros', items * m);
  });
  const [values, capacities] = [numbers.amounts('value', n), numbers.amounts('capacity', m)];
  const sizes = range(m).map(() => numbers.amounts('size', n));
  numbers.amounts('optimum', Math.min(1, numbers.left));
  numbers.expectEnd(`${m} rows of ${n} items`);
  return { instance: denseInstance(values, sizes, capacities) };
};
