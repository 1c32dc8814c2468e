import { isCount, LineError } from '../model/families/input/lines.js';
import type { Reader } from '../model/families/input/source.js';
import { knapsackOfLines, soleField } from './item-lines.js';
import { allOfWidth, type Fit, type Layout, layoutOf } from './layout.js';

/** With fewer items, ids that count up may be an edge list's first vertices. */
const TELLING_ITEMS = 8;

export function jookenFit({ header, body }: Layout): Fit {
  if (header.tokens.length !== 1 || !isCount(header.tokens[0]) || body.length < 2) return undefined;
  const [n, items] = [Number(header.tokens[0]), body.slice(0, -1)];
  const firstId = Number(items[0].tokens[0]);
  const countsUp = firstId <= 1 && items.every(({ tokens }, item) => Number(tokens[0]) === firstId + item);
  const hasShape = items.length === n && allOfWidth(body.slice(-1), 1);
  if (hasShape && allOfWidth(items, 3)) return (countsUp && n > 1) || n >= TELLING_ITEMS ? 'agrees' : 'chance';
  // Without ids, some files put the value first and others the size.
  const lacksIds = hasShape && allOfWidth(items, 2);
  const isCutShort = countsUp && n > items.length / 2 && items.length >= TELLING_ITEMS / 2 && allOfWidth(items, 3);
  return n >= TELLING_ITEMS && (lacksIds || isCutShort) ? 'damaged' : undefined;
}

/** Jooken, Leyman and De Causmaecker: n, then n lines `id value size`, then the capacity. */
export const readJooken: Reader = (text) => {
  const { header, body } = layoutOf(text);
  const n = soleField('the number of items', header);
  if (body.length === 0) throw new LineError(header.number, 'the file ends before the capacity');
  return knapsackOfLines(n, soleField('the capacity', body[body.length - 1]), body.slice(0, -1), 'id value size');
};
