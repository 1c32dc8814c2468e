import { isCount, LineError } from '../model/families/input/lines.js';
import type { Reader } from '../model/families/input/source.js';
import { knapsackOfLines, soleField } from './item-lines.js';
import { allOfWidth, type Fit, type Layout, layoutOf } from './layout.js';

/** With fewer items, a wrong count is likelier an edge list that begins with two single vertices. */
const TELLING_ITEMS = 8;

export function kplibFit({ header, body }: Layout): Fit {
  if (body.length < 2 || !allOfWidth([header, body[0]], 1) || !isCount(header.tokens[0])) return undefined;
  const [n, items] = [Number(header.tokens[0]), body.slice(1)];
  if (!allOfWidth(items.slice(0, -1), 2)) return undefined;
  if (items.length === n && allOfWidth(items, 2)) return 'agrees';
  const capacity = Number(body[0].tokens[0]);
  const isKnapsack = n > items.length / 2 && items.every(({ tokens }) => Number(tokens.at(-1)) < capacity);
  return items.length >= TELLING_ITEMS && isKnapsack ? 'damaged' : undefined;
}

/** kplib: n, the capacity, then n lines `value size`. */
export const readKplib: Reader = (text) => {
  const { header, body } = layoutOf(text);
  const n = soleField('the number of items', header);
  if (body.length === 0) throw new LineError(header.number, 'the file ends before the capacity');
  return knapsackOfLines(n, soleField('the capacity', body[0]), body.slice(1), 'value size');
};
