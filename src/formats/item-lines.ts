import { InputError, quote } from '../core/errors.js';
import { checkLimit } from '../model/families/input/limits.js';
import { count, type Line, LineError, onLine } from '../model/families/input/lines.js';
import { amount } from '../model/families/input/numbers.js';
import { type Content, capacityOf } from '../model/families/input/source.js';
import { knapsackFrom } from '../model/families/knapsack/json.js';

/** One token of a file, with its line. */
export interface Field {
  readonly line: number;
  readonly token: string;
}

/** The token of a line that must hold just one. */
export function soleField(what: string, { number, tokens }: Line): Field {
  if (tokens.length === 1) return { line: number, token: tokens[0] };
  throw new LineError(number, `expected ${what} alone on a line, not ${quote(tokens.join(' '))}`);
}

/** A knapsack with an item a line. `columns` names what a line holds, `value` and `size` among it. */
export function knapsackOfLines(n: Field, capacity: Field, lines: readonly Line[], columns: string): Content {
  const promised = onLine(n.line, () => {
    const items = count('the number of items', n.token);
    checkLimit('items', items);
    if (lines.length < items)
      throw new InputError(`the header promises ${items} items, but ${lines.length} lines follow`);
    return items;
  });
  if (lines.length > promised)
    throw new LineError(lines[promised].number, `the header promises ${promised} items, and this line is past them`);
  const names = columns.split(' ');
  const odd = lines.find(({ tokens }) => tokens.length !== names.length);
  if (odd) throw new LineError(odd.number, `expected "${columns}", not ${quote(odd.tokens.join(' '))}`);
  const [values, sizes] = ['value', 'size'].map((what) => {
    const column = names.indexOf(what);
    return lines.map(({ number, tokens }) => onLine(number, () => amount(what, tokens[column])));
  });
  const room = onLine(capacity.line, () => capacityOf('the capacity', capacity.token));
  return { instance: knapsackFrom(sizes, room, values) };
}
