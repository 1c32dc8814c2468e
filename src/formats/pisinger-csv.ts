import { InputError } from '../core/errors.js';
import { range } from '../core/math/arrays.js';
import { isCount, type Line, LineError, tokenLines } from '../model/families/input/lines.js';
import type { Reader } from '../model/families/input/source.js';
import { type Field, knapsackOfLines } from './item-lines.js';
import { chosenInstance } from './layout.js';
import { replaced } from './text.js';

export const hasPisingerCounts = (text: string): boolean =>
  /^[ \t"]*n[ \t,;]+\d+[\s,;"]*\n[ \t"]*c[ \t,;]+[\d.]+[\s,;"]*\n[ \t"]*(z|time|\d+[,;])/im.test(text.slice(0, 10_000));

const isKey = ({ tokens }: Line, key: string): boolean => tokens.length === 2 && tokens[0].toLowerCase() === key;
const fieldOf = ({ number, tokens }: Line): Field => ({ line: number, token: tokens[1] });

/** Pisinger's own files. Each instance has a name, lines `n`, `c`, `z` and `time`, rows `i,value,size,x`, and dashes. */
export const readPisingerCsv: Reader = (text, notes, { index }) => {
  const lines = tokenLines(replaced(text, /[,;"]/g, ' '));
  const starts = range(lines.length).filter((place) => isKey(lines[place], 'n'));
  if (starts.length === 0) throw new InputError('no line such as "n 50" gives the number of items');
  const start = chosenInstance(starts, index, notes);
  const next = starts.find((other) => other > start);
  // The line above the next instance's n is its name.
  const [n, ...rest] = lines.slice(start, next && (isCount(lines[next - 1].tokens[0]) ? next : next - 1));
  const capacity = rest.find((line) => isKey(line, 'c'));
  if (!capacity) throw new LineError(n.number, 'no line such as "c 995" gives the capacity of this instance');
  const rows = rest.filter(
    (line) => !['c', 'z', 'time'].some((key) => isKey(line, key)) && !/^-+$/.test(line.tokens[0]),
  );
  return knapsackOfLines(
    fieldOf(n),
    fieldOf(capacity),
    rows,
    rows[0]?.tokens.length === 3 ? 'i value size' : 'i value size x',
  );
};
