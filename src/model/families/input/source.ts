import { InputError } from '../../../core/errors.js';
import { range } from '../../../core/math/arrays.js';
import { gcd, isPositive, ONE, type Rational, ratio } from '../../../core/math/rational.js';
import { exactRow, oversizedItems } from '../../instances/exact-rows.js';
import type { Blueprint, ExactRow, Instance, Names } from '../../instances/model.js';
import { labelOf } from '../../instances/model.js';
import type { ExactSet } from '../../instances/problem.js';
import { checkSize, LIMITS } from './limits.js';
import { needMemory } from './memory.js';
import { amount } from './numbers.js';

export interface ReadOptions {
  /** Overrides detection by content. */
  readonly format?: string;
  readonly encoding?: string;
  /** For a table of knapsack items; 1 by default. */
  readonly capacity?: string | number;
  /** Which instance of a file that holds several, from 0. */
  readonly index?: number;
  /** The heading of a table's column of values, or the attribute of a graph's edges that holds them. */
  readonly values?: string;
  /** A table's decimal mark; the other mark then groups thousands. */
  readonly decimal?: 'point' | 'comma';
  /** What to do with a line whose first name begins with # or %. By default the rest of the file decides. */
  readonly comments?: 'skip' | 'keep';
  /** The first and the second ends of the edges are two sides, even where they have the same names. */
  readonly bipartite?: boolean;
}

/** A submodular objective, as an instance file gives it. */
export type ObjectiveSpec =
  | { readonly type: 'coverage'; readonly sets: readonly (readonly number[])[]; readonly weights: readonly number[] }
  | { readonly type: 'facility-location'; readonly benefits: readonly (readonly number[])[] }
  | { readonly type: 'cut'; readonly edges: readonly (readonly [number, number, number])[] };

export interface Content {
  readonly instance: Instance;
  readonly x?: readonly Rational[];
  /** The law of the active set, where the file states one. Its marginals are x. */
  readonly statedLaw?: readonly ExactSet[];
  readonly objective?: ObjectiveSpec;
}

/** A reader adds to `notes` whatever it ignored or assumed. `text` is the `original` with its comments blanked. */
export type Reader = (text: string, notes: string[], options: ReadOptions, original: string) => Content;

export interface SourceRow {
  readonly items: readonly number[];
  readonly sizes: readonly Rational[];
  readonly capacity: Rational;
}

const LARGEST_DENOMINATOR = 10n ** BigInt(LIMITS.denominatorDigits);

/** Exact sums cost the square of this, so many unrelated fractions are refused before they are added. */
export function checkDenominator(what: string, values: readonly Rational[]): void {
  let common = 1n;
  for (const { d } of values) {
    if (common % d !== 0n) common *= d / gcd(common, d);
    if (common > LARGEST_DENOMINATOR) {
      throw new InputError(
        `the common denominator of ${what} is past the limit of ${LIMITS.denominatorDigits} digits; round them to decimals`,
      );
    }
  }
  // Each value is then written over that denominator, and perhaps reduced.
  needMemory(values.length * (50 + common.toString(16).length));
}

function toExactRow({ items, sizes, capacity }: SourceRow, row: number, keepsZeros: boolean): ExactRow {
  checkDenominator(`the sizes in row ${row}`, sizes);
  const entries = range(items.length).filter((entry) => keepsZeros || isPositive(sizes[entry]));
  const members = entries.map((entry) => items[entry]);
  if (isPositive(capacity))
    return exactRow(
      members,
      entries.map((entry) => sizes[entry]),
      capacity,
    );
  // Nothing fits in no room; any size above 1 says the same.
  return exactRow(
    members,
    entries.map((entry) => ratio(isPositive(sizes[entry]) ? 2 : 0)),
  );
}

/** Rows as a file gives them, within the limits. Entries of size 0 go unless `keepsZeros`. */
export function blueprintFrom(
  n: number,
  rows: readonly SourceRow[],
  values?: readonly Rational[],
  names?: Names,
  keepsZeros = false,
): Blueprint {
  const nonZeros = rows.reduce((total, { items }) => total + items.length, 0);
  checkSize(n, rows.length, nonZeros);
  checkDenominator('the values', values ?? []);
  return { n, exact: rows.map((row, index) => toExactRow(row, index, keepsZeros)), exactValues: values, names };
}

/** `3 items (item 4, item 9, ...)`, for a note. */
export function some(noun: string, indices: readonly number[], names?: readonly string[]): string {
  const first = indices.slice(0, 3).map((index) => labelOf(noun, names, index));
  return indices.length === 1
    ? first[0]
    : `${indices.length} ${noun}s (${first.join(', ')}${indices.length > 3 ? ', ...' : ''})`;
}

/** Numbers names in the order of their first use. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  of(name: string): number {
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    needMemory(200);
    return this.numbers.set(name, this.numbers.size).size - 1;
  }

  get names(): string[] {
    return [...this.numbers.keys()];
  }
}

export const amounts = (field: string, texts: readonly string[]): Rational[] =>
  texts.map((text, index) => amount(`${field}[${index}]`, text));

export function capacityOf(field: string, text: string | number | undefined): Rational {
  const capacity = text === undefined ? ONE : amount(field, String(text));
  if (!isPositive(capacity)) throw new InputError(`${field} is 0; it must be positive`);
  return capacity;
}

export function checkLength(field: string, list: readonly unknown[] | undefined, wanted: number, noun = 'items'): void {
  if (list && list.length !== wanted) throw new InputError(`${field} has ${list.length} entries for ${wanted} ${noun}`);
}

/** Notes on the items that never fit, on those that always do (which are `free`), and on `others`. Nothing is dropped. */
export function oddItems(
  instance: Instance,
  noun: string,
  free: string,
  others: readonly [number[], string][] = [],
): string[] {
  const { n, columns, names } = instance;
  if (n === 0) return ['the instance has no items'];
  const findings: [number[], string][] = [
    [[...oversizedItems(instance)], 'larger than the capacity; kept, with x fixed at 0'],
    [range(n).filter((item) => columns[item].rows.length === 0), `${free}; kept, and always fits`],
    ...others,
  ];
  return findings
    .filter(([items]) => items.length > 0)
    .map(([items, treatment]) => `${some(noun, items, names.items)}: ${treatment}`);
}
