import { InputError } from '../../errors.js';
import { exactRow } from '../../instances/exact-rows.js';
import type { ExactRow, Family, Instance, Names } from '../../instances/model.js';
import { createInstance, vertexRows } from '../../instances/packing-system.js';
import { labelOf, oversizedItems } from '../../instances/problem.js';
import { range } from '../../math/arrays.js';
import { gcd, isPositive, type Rational, ratio } from '../../math/rational.js';
import { checkLimit, LIMITS } from './limits.js';

export interface ReadOptions {
  /** Overrides detection by content. */
  readonly format?: string;
  readonly encoding?: string;
  /** For a table of knapsack items; 1 by default. */
  readonly capacity?: string | number;
  /** Which instance of an OR-Library file, from 0. */
  readonly index?: number;
}

/** A submodular objective, as an instance file gives it. */
export type ObjectiveSpec =
  | { readonly type: 'coverage'; readonly sets: readonly (readonly number[])[]; readonly weights: readonly number[] }
  | { readonly type: 'facility-location'; readonly benefits: readonly (readonly number[])[] }
  | { readonly type: 'cut'; readonly edges: readonly (readonly [number, number, number])[] };

export interface Content {
  readonly instance: Instance;
  readonly x?: readonly Rational[];
  readonly objective?: ObjectiveSpec;
}

/** A reader adds to `notes` whatever it ignored or assumed. */
export type Reader = (text: string, notes: string[], options: ReadOptions) => Content;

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
}

function toExactRow(family: Family, { items, sizes, capacity }: SourceRow, row: number): ExactRow {
  checkDenominator(`the sizes in row ${row}`, sizes);
  const entries = range(items.length).filter((entry) => family === 'knapsack' || isPositive(sizes[entry]));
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

export function packingFrom(
  family: Family,
  n: number,
  rows: readonly SourceRow[],
  values?: readonly Rational[],
  names?: Names,
): Instance {
  checkLimit('items', n);
  checkLimit('rows', rows.length);
  checkLimit(
    'nonZeros',
    rows.reduce((total, { items }) => total + items.length, 0),
  );
  checkDenominator('the values', values ?? []);
  return createInstance({
    family,
    n,
    exact: rows.map((row, index) => toExactRow(family, row, index)),
    exactValues: values,
    names,
  });
}

export const knapsackFrom = (
  sizes: readonly Rational[],
  capacity: Rational,
  values?: readonly Rational[],
  names?: Names,
): Instance => packingFrom('knapsack', sizes.length, [{ items: range(sizes.length), sizes, capacity }], values, names);

/** `3 items (item 4, item 9, ...)`, for a note. */
export function some(noun: string, indices: readonly number[], names?: readonly string[]): string {
  const first = indices.slice(0, 3).map((index) => labelOf(noun, names, index));
  return indices.length === 1
    ? first[0]
    : `${indices.length} ${noun}s (${first.join(', ')}${indices.length > 3 ? ', ...' : ''})`;
}

export function hypergraphFrom(
  edges: readonly (readonly number[])[],
  notes: string[],
  vertexCount: number,
  values?: readonly Rational[],
  names: Names = {},
): Instance {
  checkLimit('items', edges.length);
  checkLimit('rows', vertexCount);
  checkLimit(
    'nonZeros',
    edges.reduce((total, edge) => total + edge.length, 0),
  );
  checkDenominator('the values', values ?? []);
  const distinct = edges.map((edge) => [...new Set(edge)]);
  const repeating = range(edges.length).filter((edge) => distinct[edge].length < edges[edge].length);
  if (repeating.length > 0)
    notes.push(`${some('edge', repeating, names.items)}: a vertex is listed twice, and counts once`);
  return createInstance({
    family: 'hypergraph',
    n: edges.length,
    exact: vertexRows(distinct, vertexCount),
    exactValues: values,
    names,
  });
}

/** Numbers names in the order of their first use. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  of(name: string): number {
    const number = this.numbers.get(name) ?? this.numbers.size;
    this.numbers.set(name, number);
    return number;
  }

  get names(): string[] {
    return [...this.numbers.keys()];
  }
}

/** What is odd about an instance, and how it is treated. Nothing is dropped. */
export function oddities(instance: Instance): string[] {
  const { n, family, columns, names } = instance;
  if (n === 0) return ['the instance has no items'];
  const isGraph = family === 'hypergraph';
  const seen = new Set<string>();
  const isRepeat = (edge: number): boolean => seen.size === seen.add(columns[edge].rows.join()).size;
  const free = isGraph ? 'no vertices' : family === 'knapsack' ? 'size 0' : 'in no row';
  const findings: [number[], string][] = [
    [[...oversizedItems(instance)], 'larger than the capacity; kept, with x fixed at 0'],
    [range(n).filter((item) => columns[item].rows.length === 0), `${free}; kept, and always fits`],
    [isGraph ? range(n).filter(isRepeat) : [], 'the same vertices as an earlier edge; kept as an item of its own'],
  ];
  return findings
    .filter(([items]) => items.length > 0)
    .map(([items, treatment]) => `${some(isGraph ? 'edge' : 'item', items, names.items)}: ${treatment}`);
}
