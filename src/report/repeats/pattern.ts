// An instance with each repeat given once. The terminal, the page, LaTeX and the pictures all show this.

import type { InstanceFile } from '../../families/instance-file.js';
import type { Label } from '../../instances/model.js';
import { type Incidences, incidencesOf, type ShownItem } from './incidences.js';
import { type Repeats, repeatsIn } from './parts.js';

/** One item, which stands for `items`: `twins` equal ones in each copy of its part. */
export interface ItemClass extends ShownItem {
  readonly items: readonly number[];
  readonly twins: number;
}

export interface Part {
  readonly copies: number;
  readonly classes: readonly ItemClass[];
  /** The constraints of which each copy has its own. */
  readonly own: readonly number[];
}

export interface Pattern extends Omit<Incidences, 'items'> {
  readonly n: number;
  readonly fixed: readonly ItemClass[];
  readonly parts: readonly Part[];
  /** By constraint, the letter of one that belongs to a part. */
  readonly letters: ReadonlyMap<number, string>;
}

/** Without the letters that mean something else here. */
const LETTERS = 'abcdfghpqrstuw';
const letterAt = (index: number): string =>
  LETTERS[index % LETTERS.length] + "'".repeat(Math.floor(index / LETTERS.length));

function patternWith(file: InstanceFile, find: (incidences: Incidences) => Repeats): Pattern {
  const { items, ...incidences } = incidencesOf(file);
  const repeats = find({ items, ...incidences });
  const classOf = (copies: readonly (readonly number[])[]): ItemClass => ({
    ...items[copies[0][0]],
    items: copies.flat(),
    twins: copies[0].length,
  });
  const parts = repeats.parts.map((copies) => ({
    copies: copies.length,
    classes: copies[0].twins.map((_, index) => classOf(copies.map(({ twins }) => twins[index]))),
    own: copies[0].constraints,
  }));
  // A fixed item that takes part in a constraint of one copy does so in every copy.
  const inLaterCopies = new Set(repeats.parts.flatMap((copies) => copies.slice(1).flatMap((copy) => copy.constraints)));
  const fixed = repeats.fixed
    .map((twins) => classOf([twins]))
    .map((entry) => ({ ...entry, entries: entry.entries.filter(({ constraint }) => !inLaterCopies.has(constraint)) }));
  return {
    ...incidences,
    n: items.length,
    fixed,
    parts,
    letters: new Map(parts.flatMap(({ own }) => own).map((constraint, index) => [constraint, letterAt(index)])),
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

/** What a constraint is called: its part's letter, or its own label as `spell` writes it. */
export const nameOf = (
  { letters, constraints }: Pattern,
  constraint: number,
  spell: (label: Label) => string = String,
): string => letters.get(constraint) ?? spell(constraints[constraint].label);

const MOST_LISTED = 12;
const LEAST_REPEATS = 4;

/** Whether plain lists of sizes and of x are the easier to read. */
export const isSmall = (pattern: Pattern): boolean =>
  pattern.n <= MOST_LISTED &&
  pattern.constraints.length <= 2 * MOST_LISTED &&
  classesOf(pattern).every(({ items }) => items.length < LEAST_REPEATS);
