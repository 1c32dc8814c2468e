import { quote } from '../core/errors.js';
import { isCount, type Line, LineError } from '../model/families/input/lines.js';
import type { Reader } from '../model/families/input/source.js';
import { knapsackOfLines } from './item-lines.js';
import { type Fit, type Layout, layoutOf } from './layout.js';

/** The lines of the items, without the 0/1 solution that may follow them. */
function itemLines({ header, body }: Layout): readonly Line[] {
  const n = Number(header.tokens[0]);
  const last = body.length === n + 1 ? body[n].tokens : [];
  return n > 0 && last.length === n && last.every((token) => token === '0' || token === '1') ? body.slice(0, n) : body;
}

export function pisingerFit(layout: Layout): Fit {
  const [n, capacity, ...rest] = layout.header.tokens;
  // Only hMETIS has such comments.
  if (!isCount(n) || !/^[\d.]/.test(capacity ?? '') || rest.length > 0 || /^\s*%/.test(layout.original))
    return undefined;
  const lines = itemLines(layout);
  if (Number(n) <= lines.length / 2) return undefined;
  const pairs = lines.filter(({ tokens }) => tokens.length === 2).length;
  if (pairs === Number(n) && pairs === lines.length) return 'agrees';
  return 2 * pairs >= lines.length ? 'damaged' : undefined;
}

/** `n capacity`, then n lines `value size`, then perhaps a 0/1 solution. */
export const readPisinger: Reader = (text) => {
  const layout = layoutOf(text);
  const { number: line, tokens } = layout.header;
  if (tokens.length !== 2) throw new LineError(line, `expected "n capacity", not ${quote(tokens.join(' '))}`);
  return knapsackOfLines({ line, token: tokens[0] }, { line, token: tokens[1] }, itemLines(layout), 'value size');
};
