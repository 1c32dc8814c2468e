// An instance with each repeat given once. The terminal, the page, LaTeX and the pictures all show this.

import type { InstanceFile } from '../families/instance-file.js';
import type { Label } from '../instances/model.js';
import { type Incidences, incidencesOf, type ShownItem } from './incidences.js';
import { type Repeats, repeatsIn } from './parts.js';

/** One item, which stands for `items`: `twins` equal ones in each copy of its part. */
export interface ItemClass extends ShownItem {
  readonly items: readonly number[];
  readonly twins: number;
  /** The resource that is its batch. It is not among the `entries`. */
  readonly batch?: number;
}

export interface Part {
  readonly copies: number;
  readonly classes: readonly ItemClass[];
  /** The resources of which each copy has its own. */
  readonly own: readonly number[];
  /** Where vertices arrive, for each of those its label in every copy. */
  readonly labels?: readonly (readonly Label[])[];
}

export interface Pattern extends Omit<Incidences, 'items'> {
  readonly n: number;
  readonly fixed: readonly ItemClass[];
  readonly parts: readonly Part[];
  /** By resource, the letter of one that belongs to a part. */
  readonly letters: ReadonlyMap<number, string>;
}

/** Without the letters that mean something else here. */
const LETTERS = 'abcdfghpqrstuw';
const letterAt = (index: number): string =>
  LETTERS[index % LETTERS.length] + "'".repeat(Math.floor(index / LETTERS.length));

function patternWith(file: InstanceFile, find: (incidences: Incidences) => Repeats): Pattern {
  const { items, ...incidences } = incidencesOf(file);
  const repeats = find({ items, ...incidences });
  const classOf = (copies: readonly (readonly number[])[]): ItemClass => {
    const { entries, ...amounts } = items[copies[0][0]];
    const batch = entries.find(({ resource }) => incidences.resources[resource].isBatch)?.resource;
    const others = entries.filter(({ resource }) => resource !== batch);
    return { ...amounts, entries: others, batch, items: copies.flat(), twins: copies[0].length };
  };
  const parts = repeats.parts.map((copies) => ({
    copies: copies.length,
    classes: copies[0].twins.map((_, index) => classOf(copies.map(({ twins }) => twins[index]))),
    own: copies[0].resources,
    labels:
      file.vertexOrder &&
      copies[0].resources.map((_, index) =>
        copies.map(({ resources }) => incidences.resources[resources[index]].label),
      ),
  }));
  // A fixed item that uses a resource of one copy does so in every copy.
  const inLaterCopies = new Set(repeats.parts.flatMap((copies) => copies.slice(1).flatMap((copy) => copy.resources)));
  const fixed = repeats.fixed
    .map((twins) => classOf([twins]))
    .map((entry) => ({ ...entry, entries: entry.entries.filter(({ resource }) => !inLaterCopies.has(resource)) }));
  return {
    ...incidences,
    n: items.length,
    fixed,
    parts,
    letters: new Map(parts.flatMap(({ own }) => own).map((resource, index) => [resource, letterAt(index)])),
  };
}

export const patternOf = (file: InstanceFile): Pattern => patternWith(file, repeatsIn);

/** With every item on its own. */
export const itemByItem = (file: InstanceFile): Pattern =>
  patternWith(file, ({ items }) => ({ fixed: items.map((_, item) => [item]), parts: [] }));

export const classesOf = ({ fixed, parts }: Pattern): ItemClass[] => [
  ...fixed,
  ...parts.flatMap(({ classes }) => classes),
];

/** What a resource is called: its part's letter, or its own label as `spell` writes it. */
export const nameOf = (
  { letters, resources }: Pattern,
  resource: number,
  spell: (label: Label) => string = String,
): string => letters.get(resource) ?? spell(resources[resource].label);

const MOST_LISTED = 12;
const LEAST_REPEATS = 4;

/** Whether plain lists of sizes and of x are the easier to read. */
export const isSmall = (pattern: Pattern): boolean =>
  pattern.n <= MOST_LISTED &&
  pattern.resources.length <= 2 * MOST_LISTED &&
  classesOf(pattern).every(({ items }) => items.length < LEAST_REPEATS);
