// The lowest value of a run, its pattern and its limit, in words that the terminal, the page and the exports share.

import { type Interval, midpoint, width } from '../core/math/interval.js';
import { decimal, digitsFor } from '../core/notation/digits.js';
import type { WeakestItem } from '../run/commands/result.js';
import type { Trend } from '../search/growth/trend.js';
import { counted } from './terminal.js';

export const METHOD_WORDS = {
  enumeration: 'enumerated',
  integration: 'integrated',
  'closed-form': 'by closed form',
  structure: 'by declared structure',
  sampling: 'sampled',
};

/** An interval narrower than this share of its value is shown as that value. */
const EXACT = 1e-6;

/** The error is rounded up, and covers the rounding of the value. */
export function valueAndError(interval: Interval, digits = 6): [value: string] | [value: string, error: string] {
  const centre = midpoint(interval);
  if (width(interval) <= EXACT * Math.abs(centre) + 1e-12) return [decimal(centre, digits)];
  const leading = Math.floor(Math.log10(width(interval) / 2));
  const places = Math.min(12, Math.max(1, (width(interval) / 2 < 3 * 10 ** leading ? 1 : 0) - leading));
  const shown = centre.toFixed(places);
  const error = width(interval) / 2 + Math.abs(Number(shown) - centre);
  return [shown, (Math.ceil(error * 10 ** places - 1e-6) / 10 ** places).toFixed(places)];
}

/** `0.4341 ± 0.0012` */
export const withError = (interval: Interval, digits?: number): string => valueAndError(interval, digits).join(' ± ');

const isCeiling = ({ lower, upper, method }: WeakestItem): boolean =>
  lower === 0 && upper > 0 && method === 'closed-form';

export function lowestValueText(weakest: WeakestItem): string {
  const { upper, claim } = weakest;
  // A value that is at its claim but for the rounding of doubles needs no further digits.
  const digits = Math.abs(upper - claim) < 1e-9 ? 6 : Math.min(10, digitsFor(upper, claim));
  return isCeiling(weakest) ? `at most ${decimal(upper, digits)}` : withError(weakest, digits);
}

/** `tending to 0.432 ± 0.002`, for a pattern that was grown. */
export function limitText({ pattern }: Pick<WeakestItem, 'pattern'>): string | undefined {
  if (pattern?.repeats === undefined) return undefined;
  const claim = pattern.claim === undefined ? '' : `, and its claim to ${decimal(pattern.claim, 4)}`;
  return `tending to ${withError(pattern.limit)}${claim}`;
}

/** `0.4341 ± 0.0012 on 177 items (sampled), tending to 0.432 ± 0.002` */
export function lowestText(weakest: WeakestItem, statesClaim: boolean, isPerItem = true): string {
  const { instance, item, name, claim, method } = weakest;
  const place = instance
    ? `on ${counted(instance.x.length, 'item')}`
    : isPerItem
      ? `for item ${item}${name === undefined ? '' : `, ${JSON.stringify(name)}`}`
      : 'on this instance';
  const how = isCeiling(weakest) ? 'for any scheme' : METHOD_WORDS[method];
  const value = `${lowestValueText(weakest)}${statesClaim ? ` against ${decimal(claim)},` : ''} ${place} (${how})`;
  return [value, limitText(weakest)].filter(Boolean).join(', ');
}

export function trendText({ items, values, limit, range, claim, isEstimated }: Trend): string {
  const fall = `from ${decimal(values[0], 4)} on ${items[0]} items to ${decimal(values[1], 4)} on ${items[1]}`;
  return `a pattern's value falls ${fall}${isEstimated ? ' (sampled)' : ''}, and tends to ${range ? withError(range) : decimal(limit, 4)}, against ${decimal(claim, 4)}`;
}
