// A pattern in words, for any notation.

import { groupBy } from '../../core/math/arrays.js';
import { withRuns } from '../../core/notation/notation.js';
import type { Structure } from '../families/shown.js';
import type { Label } from '../instances/model.js';
import { structureOf } from './incidences.js';
import { type ItemClass, nameOf, type Part, type Pattern } from './pattern.js';

export interface PatternNotation {
  /** Marks a formula as one. */
  math(formula: string): string;
  fraction(text: string): string;
  set(members: readonly string[]): string;
  label(label: Label): string;
  /** The unit vector of a coordinate. */
  unit(coordinate: string): string;
  /** Follows a part's letter in a formula about an item outside that part. */
  readonly ofEachCopy: string;
  /** Whether the capacities are given apart, and not with each use. */
  readonly omitsCapacities?: boolean;
}

export const PLAIN_PATTERN: PatternNotation = {
  math: (formula) => formula,
  fraction: (text) => text,
  set: (members) => `{${members.join(', ')}}`,
  label: String,
  unit: (coordinate) => `e[${coordinate}]`,
  ofEachCopy: ' of each copy',
};

export const NOUNS: Readonly<Record<Structure, readonly [one: string, several: string]>> = {
  knapsack: ['row', 'rows'],
  packing: ['row', 'rows'],
  hypergraph: ['vertex', 'vertices'],
  graphic: ['vertex', 'vertices'],
  uniform: ['set', 'sets'],
  laminar: ['set', 'sets'],
  transversal: ['slot', 'slots'],
  linear: ['coordinate', 'coordinates'],
  intersection: ['resource', 'resources'],
};

function resourcesText(
  pattern: Pattern,
  resources: readonly number[],
  name: (resource: number) => string,
  notation?: PatternNotation,
): string {
  const [first, ...others] = groupBy(resources, (resource) => pattern.resources[resource].constraint);
  if (others.length > 0)
    return [first, ...others].map((own) => resourcesText(pattern, own, name, notation)).join(' and ');
  const names = resources.map((resource) => {
    const { capacity } = pattern.resources[resource];
    return `${name(resource)}${capacity === undefined || notation?.omitsCapacities ? '' : ` (capacity ${capacity})`}`;
  });
  return `${NOUNS[structureOf(pattern, resources[0])][Number(names.length > 1)]} ${names.join(', ')}`;
}

/** What a class of items calls one of its resources. */
export const resourceName = (
  pattern: Pattern,
  { items, twins }: ItemClass,
  resource: number,
  { label, ofEachCopy }: PatternNotation,
): string =>
  nameOf(pattern, resource, label) + (items.length === twins && pattern.letters.has(resource) ? ofEachCopy : '');

/** What an item is, apart from its x and its value: `size 1/40`, `edge {0, a}`. Empty on a uniform matroid. */
export function itemText(pattern: Pattern, entry: ItemClass, notation: PatternNotation): string {
  const { entries } = entry;
  const { math, fraction, set, unit } = notation;
  const name = (resource: number): string => resourceName(pattern, entry, resource, notation);
  const names = entries.map(({ resource }) => name(resource));
  const within = (some: typeof entries): string =>
    `in ${resourcesText(
      pattern,
      some.map(({ resource }) => resource),
      (resource) => math(name(resource)),
      notation,
    )}`;
  switch (pattern.structure) {
    case 'intersection':
      return (pattern.constraints ?? [])
        .map((structure, place) => {
          const own = entries.filter(({ resource }) => pattern.resources[resource].constraint === place);
          return itemText(
            { ...pattern, structure: structure === 'uniform' ? 'laminar' : structure },
            { ...entry, entries: own },
            notation,
          );
        })
        .join(', ');
    case 'uniform':
      return '';
    case 'knapsack':
      return `size ${math(fraction(entries[0].amount))}`;
    case 'packing':
      return (
        groupBy(entries, ({ amount }) => amount)
          .map((same) => `size ${math(fraction(same[0].amount))} ${within(same)}`)
          .join(' and ') || 'in no row'
      );
    case 'laminar':
      return entries.length > 0 ? within(entries) : 'in no set';
    case 'hypergraph':
    case 'graphic':
      return `edge ${math(set(names))}`;
    case 'transversal':
      return `slots ${math(set(names))}`;
    case 'linear':
      return `vector ${math(entries.map(({ amount }, index) => `${amount === '1' ? '' : amount}${unit(names[index])}`).join(' + ') || '0')}`;
  }
}

/** What `itemText` begins with: a `place`, as in `in set 2`, or nothing at all; a `size`; or a `noun`, such as `edge`. */
export type Opening = 'place' | 'size' | 'noun';

export function openingOf(pattern: Pattern, { entries }: Pick<ItemClass, 'entries'>): Opening {
  switch (pattern.structure) {
    case 'intersection':
      return openingOf(
        { ...pattern, structure: pattern.constraints?.[0] ?? 'uniform' },
        { entries: entries.filter(({ resource }) => pattern.resources[resource].constraint === 0) },
      );
    case 'uniform':
    case 'laminar':
      return 'place';
    case 'knapsack':
      return 'size';
    case 'packing':
      return entries.length > 0 ? 'size' : 'place';
    case 'hypergraph':
    case 'graphic':
    case 'transversal':
    case 'linear':
      return 'noun';
  }
}

export const batchText = (pattern: Pattern, { batch }: ItemClass, { math }: Pick<PatternNotation, 'math'>): string =>
  batch === undefined ? '' : `in batch ${math(nameOf(pattern, batch))}`;

export function copiesText(pattern: Pattern, { copies, own, labels }: Part, { math, set }: PatternNotation): string {
  const name = (resource: number): string => {
    const each = labels?.[own.indexOf(resource)] as readonly number[] | undefined;
    return math(nameOf(pattern, resource)) + (each ? ` in ${math(set(withRuns(each)))}` : '');
  };
  const [batches, others] = [true, false].map((wanted) =>
    own.filter((resource) => Boolean(pattern.resources[resource].isBatch) === wanted),
  );
  const phrases = [
    others.length > 0 && resourcesText(pattern, others, name),
    batches.length > 0 && `${batches.length > 1 ? 'batches' : 'batch'} ${batches.map(name).join(', ')}`,
  ].filter(Boolean);
  return `${copies} copies of a part${phrases.length > 0 ? `, each with its own ${phrases.join(' and ')}` : ''}`;
}
