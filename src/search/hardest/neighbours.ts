// The drafts one move from another. Items arrive in their numbering, so a new order is a renumbering.

import { itemsWhere, range } from '../../core/math/arrays.js';
import type { Random } from '../../core/random/random.js';
import { LEAST_SHARE } from '../../measure/bounds/descent.js';
import type { BoundModel } from '../../measure/bounds/model.js';
import {
  addItem,
  columnOf,
  copyDraft,
  type Draft,
  GRID,
  selectItems,
  toProblem,
} from '../../model/families/common/draft.js';
import { mutate } from '../../model/families/common/moves.js';
import { repairDraft } from '../../model/families/common/points.js';
import { allBatches } from '../../model/instances/batches.js';
import type { BoundSearch } from './point.js';

export type Neighbour = (from: Draft, search: BoundSearch, random: Random) => Draft | undefined;

const CHANCES = { rearrange: 0.25, rebatch: 0.5, chord: 0.15, makeRoom: 0.5, pointOnly: 0.1 };

export function withItems(draft: Draft, items: readonly number[]): Draft {
  const copy = copyDraft(draft);
  selectItems(copy, items);
  return copy;
}

/** Every item gets some x, unless it fits in no set. */
export function withPositiveX(given: Draft): Draft {
  const draft = copyDraft({ ...given, x: given.x.map((steps) => Math.max(steps, Math.round(LEAST_SHARE * GRID))) });
  repairDraft(draft);
  const possible = itemsWhere(draft.x.length, (item) => draft.x[item] > 0);
  return possible.length < draft.x.length ? withItems(draft, possible) : draft;
}

const movedAtRandom = (draft: Draft, item: number, random: Random): Draft =>
  withItems(draft, range(draft.x.length).toSpliced(item, 1).toSpliced(random.integer(draft.x.length), 0, item));

/** Whether one structure has several instances that may differ in their bounds. */
export const hasArrangements = ({ arrival, activation }: BoundModel): boolean =>
  arrival === 'known' || activation === 'batches' || (activation === 'vertices' && arrival === 'offline');

/** The same structure with a batch or a vertex in another place, or with an item in another batch. */
export const rearranged: Neighbour = (from, { space, model }, random) => {
  const { length } = from.x;
  if (from.vertexOrder || (from.batches && (model.arrival !== 'known' || random.bernoulli(CHANCES.rebatch)))) {
    const draft = copyDraft(from);
    return mutate(draft, space, random, random.integer(length), []) ? withPositiveX(draft) : undefined;
  }
  const batches = allBatches(length, from.batches ?? []);
  const moved = random.integer(batches.length);
  return withItems(
    from,
    batches.toSpliced(moved, 1).toSpliced(random.integer(batches.length), 0, batches[moved]).flat(),
  );
};

/** With an item like another, but on any of the rows in use. It has no price and a tiny x, until a descent wants it. */
export const withChord: Neighbour = (from, { space }, random) => {
  // A family whose rows follow from more has no such item.
  if (from.detail) return undefined;
  const rows = random.shuffle(itemsWhere(from.rows.length, (row) => from.rows[row].items.length > 0));
  const column = columnOf(from, random.integer(from.x.length)).map(({ size }, place) => ({ row: rows[place], size }));
  const draft = copyDraft(from);
  const chord = withPositiveX(movedAtRandom(draft, addItem(draft, column, 0, 0), random));
  return space.accepts(toProblem(chord)) ? chord : undefined;
};

const structureOf = ({ x, values, family, ...structure }: Draft): string => JSON.stringify(structure);

export const anyNeighbour: Neighbour = (from, search, random) => {
  const { space, model } = search;
  const { length } = from.x;
  if (hasArrangements(model) && random.bernoulli(CHANCES.rearrange)) return rearranged(from, search, random);
  const makesRoom = length >= Math.max(2, space.maxItems) && random.bernoulli(CHANCES.makeRoom);
  const draft = makesRoom ? withItems(from, range(length).toSpliced(random.integer(length), 1)) : copyDraft(from);
  if (random.bernoulli(CHANCES.chord)) return withChord(draft, search, random);
  const before = structureOf(draft);
  if (!mutate(draft, space, random, random.integer(draft.x.length))) return undefined;
  // The descent sees to x, so a move of x alone serves only to leave a local minimum.
  return structureOf(draft) !== before || random.bernoulli(CHANCES.pointOnly) ? withPositiveX(draft) : undefined;
};
