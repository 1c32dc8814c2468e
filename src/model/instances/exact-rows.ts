import { range } from '../../core/math/arrays.js';
import { gcd, overCommonDenominator, type Rational, ratio } from '../../core/math/rational.js';
import { type ExactRow, type Instance, outlineOf } from './model.js';

/** The same row in the smallest integers. */
export function lowestTerms(row: ExactRow): ExactRow {
  let divisor = row.capacity;
  for (const size of row.sizes) {
    if (divisor === 1n) return row;
    divisor = gcd(divisor, size);
  }
  return { items: row.items, sizes: row.sizes.map((size) => size / divisor), capacity: row.capacity / divisor };
}

/** A row from items in any order, and sizes relative to a capacity of 1 unless one is given. */
export function exactRow(items: readonly number[], sizes: readonly Rational[], capacity?: Rational): ExactRow {
  const { numerators, denominator } = overCommonDenominator(capacity ? [...sizes, capacity] : sizes);
  const order = range(items.length).sort((left, right) => items[left] - items[right]);
  return lowestTerms({
    items: order.map((position) => items[position]),
    sizes: order.map((position) => numerators[position]),
    capacity: capacity ? numerators[sizes.length] : denominator,
  });
}

export const sizesOf = ({ sizes, capacity }: ExactRow): Rational[] => sizes.map((size) => ratio(size, capacity));

/** The total of some items in a row that holds every item, as a knapsack's does. */
export function sizeOf(items: readonly number[], { sizes }: ExactRow): bigint {
  let total = 0n;
  for (let position = 0; position < items.length; position++) total += sizes[items[position]];
  return total;
}

export const unitRow = (items: readonly number[]): ExactRow => ({ items, sizes: items.map(() => 1n), capacity: 1n });

/** The row with only the entries that pass. */
export function filterRow(row: ExactRow, keep: (item: number, size: bigint) => boolean): ExactRow {
  const positions = range(row.items.length).filter((position) => keep(row.items[position], row.sizes[position]));
  return {
    items: positions.map((position) => row.items[position]),
    sizes: positions.map((position) => row.sizes[position]),
    capacity: row.capacity,
  };
}

/** For each item, its rows with its exact size in each. */
export function exactColumns(n: number, rows: readonly ExactRow[]): { row: number; size: bigint }[][] {
  const columns = range(n).map((): { row: number; size: bigint }[] => []);
  rows.forEach(({ items, sizes }, row) => {
    items.forEach((item, position) => {
      if (sizes[position] > 0n) columns[item].push({ row, size: sizes[position] });
    });
  });
  return columns;
}

export const hasPositiveSize = ({ sizes }: ExactRow): boolean => sizes.some((size) => size > 0n);

export function exactLoad({ items, sizes, capacity }: ExactRow, x: readonly Rational[]): Rational {
  const { numerators, denominator } = overCommonDenominator(items.map((item) => x[item]));
  return ratio(
    numerators.reduce((total, value, position) => total + value * sizes[position], 0n),
    denominator * capacity,
  );
}

/** The items that overfill a row on their own. They keep their place, and their x must be 0. */
export function oversizedItems(instance: Instance): Set<number> {
  const oversized = new Set<number>();
  for (const { items, sizes, capacity } of outlineOf(instance).exact) {
    for (let position = 0; position < items.length; position++)
      if (sizes[position] > capacity) oversized.add(items[position]);
  }
  return oversized;
}
