import { InputError } from '../../../core/errors.js';
import { needMemory } from './memory.js';

/** Far above real use. Past one, the refusal comes before the memory is spent. */
export const LIMITS = {
  fileBytes: 100 * 2 ** 20,
  unzippedBytes: 100 * 2 ** 20,
  items: 1_000_000,
  rows: 2_000_000,
  nonZeros: 10_000_000,
  nesting: 64,
  /** Of the common denominator of one row, of the values, or of x. */
  denominatorDigits: 2000,
} as const;

export function checkLimit(limit: 'items' | 'rows' | 'nonZeros', count: number): void {
  const what = { items: 'items', rows: 'rows or vertices', nonZeros: 'non-zero entries' }[limit];
  if (count > LIMITS[limit]) throw new InputError(`${count} ${what} is past the limit of ${LIMITS[limit]}`);
}

/** Before an instance is built: it is within the limits, and there is room for its rows, columns and their copies. */
export function checkSize(items: number, rows: number, nonZeros: number): void {
  checkLimit('items', items);
  checkLimit('rows', rows);
  checkLimit('nonZeros', nonZeros);
  // The bytes that each takes in a built hypergraph, as measured on Node.js 20.
  needMemory(480 * items + 530 * rows + 66 * nonZeros);
}
