import { itemsWhere, range } from '../../../core/math/arrays.js';
import { between, choose, type Random, weighted } from '../../../core/random/random.js';
import type { Menu, Move, MoveContext } from '../family.js';
import { drawOne } from './arbitraries.js';
import { batchMoves, reorderVertices } from './batching.js';
import { addItem, columnOf, type Draft, type DraftRow, GRID, selectItems } from './draft.js';
import { pointsOf, TINY_SHARES } from './drafts.js';
import { equalise, inflate, raise, repairDraft } from './points.js';
import { clampSize, sizesIn } from './sizes.js';
import type { Space } from './space.js';
import { hasFreeSizes } from './space.js';

export type { Menu, Move, MoveContext };

export const itemsOf = ({ draft }: MoveContext): number[] => range(draft.x.length);
const itemsBut = ({ draft }: MoveContext, left: number): number[] =>
  itemsWhere(draft.x.length, (item) => item !== left);
export const someItem = ({ draft, random, focus }: MoveContext): number =>
  random.bernoulli(0.25) ? focus : random.integer(draft.x.length);
export function someRow({ draft, random }: MoveContext): DraftRow | undefined {
  const rows = draft.rows.filter(({ items }) => items.length > 0);
  return rows.length > 0 ? choose(random, rows) : undefined;
}
export const someSize = ({ space, random }: MoveContext): number =>
  space.leastSize === space.mostSize ? space.mostSize : drawOne(sizesIn(space), random);
/** From a half down to a millionth, evenly in its logarithm for the most part. */
export const someStep = (random: Random): number => 0.5 * 10 ** (-(random.bernoulli(0.8) ? 3 : 6) * random.uniform());
export const hasRoom = ({ draft, space }: MoveContext): boolean => draft.x.length < space.maxItems;

const shiftShare: Move = (context) => {
  const { draft, random } = context;
  const item = someItem(context);
  draft.x[item] = Math.max(
    1,
    Math.min(GRID, Math.round(draft.x[item] + choose(random, [-1, 1]) * someStep(random) * GRID)),
  );
  repairDraft(draft, item);
  inflate(draft, itemsBut(context, item));
  return true;
};

const makeShareTiny: Move = (context) => {
  const item = context.random.bernoulli(0.6) ? context.focus : someItem(context);
  context.draft.x[item] = choose(context.random, TINY_SHARES);
  if (context.random.bernoulli(0.5)) equalise(context.draft, itemsBut(context, item));
  return true;
};

const makeShareFull: Move = (context) => {
  const item = someItem(context);
  context.draft.x[item] = GRID;
  repairDraft(context.draft, item);
  return true;
};

const evenOut: Move = (context) => {
  equalise(
    context.draft,
    itemsWhere(context.draft.x.length, () => context.random.bernoulli(0.85)),
  );
  return true;
};

const replacePoint: Move = ({ draft, random }) => {
  draft.x = drawOne(pointsOf(draft), random).slice();
  return true;
};

const scalePoint: Move = ({ draft, random }) => {
  const factor = random.uniform();
  draft.x = draft.x.map((steps) => Math.ceil(steps * factor));
  return true;
};

const changeValue: Move = (context) => {
  context.draft.values[someItem(context)] = between(context.random, 1, 9);
  return true;
};

/** Adds copies of an item. In a simple graph each keeps one of the item's ends, and gets another of its own. */
function addCopies(draft: Draft, space: Space, item: number, copies: number, sharedEnd: number): void {
  const column = columnOf(draft, item);
  if (!space.graph || column.length !== 2)
    selectItems(draft, range(draft.x.length + copies).fill(item, draft.x.length));
  else
    for (const _ of range(copies))
      addItem(
        draft,
        [column[sharedEnd], { ...column[1 - sharedEnd], row: draft.rows.length }],
        draft.x[item],
        draft.values[item],
      );
}

/** A twin that shares the item's x, or one with half its size as well. */
const splitItem: Move = (context) => {
  const { draft, random, space } = context;
  if (!hasRoom(context)) return false;
  const item = someItem(context);
  if (!hasFreeSizes(space) || random.bernoulli(0.7)) draft.x[item] = Math.ceil(draft.x[item] / 2);
  else
    for (const row of draft.rows)
      row.sizes = row.sizes.map((size, place) => (row.items[place] === item ? clampSize(space, size / 2) : size));
  addCopies(draft, space, item, 1, random.integer(2));
  return true;
};

const cloneItem: Move = (context) => {
  const { draft, random, space } = context;
  const copies = Math.min(space.maxItems - draft.x.length, random.bernoulli(0.7) ? 1 : between(random, 2, 6));
  addCopies(draft, space, someItem(context), copies, random.integer(2));
  return copies > 0;
};

/** Shuffles the order of arrival or moves one item in it. Without one, the numbering changes in its place. */
export const reorderItems: Move = (context) => {
  const { draft, random, space } = context;
  if (draft.vertexOrder) return reorderVertices(context);
  const old = draft.order ?? itemsOf(context);
  const moved = someItem(context);
  const place = random.bernoulli(0.4) ? old.length : random.integer(old.length);
  const order = random.bernoulli(0.3)
    ? random.shuffle(old)
    : old.filter((item) => item !== moved).toSpliced(place, 0, moved);
  if (space.hasOrders) draft.order = order;
  else selectItems(draft, order);
  return true;
};

const mergeItems: Move = (context) => {
  const { draft } = context;
  const [gone, heir] = [context.random.integer(draft.x.length), someItem(context)];
  if (gone === heir) return false;
  draft.x[heir] = Math.min(GRID, draft.x[heir] + draft.x[gone]);
  selectItems(draft, itemsBut(context, gone));
  return true;
};

const dropItem: Move = (context) => {
  const gone = context.random.integer(context.draft.x.length);
  selectItems(context.draft, itemsBut(context, gone));
  return context.draft.x.length > 0;
};

export const POINT_MOVES: Menu = [
  [4, shiftShare],
  [1.5, makeShareTiny],
  [1, makeShareFull],
  [1, evenOut],
  [0.5, replacePoint],
  [0.3, scalePoint],
  [0.2, changeValue],
];
export const ITEM_MOVES: Menu = [
  [1, splitItem],
  [1, cloneItem],
  [0.7, mergeItems],
  [0.7, dropItem],
  [0.6, reorderItems],
];
/** Makes one or two moves, then brings x back into P and mostly out to its boundary. False if no move applied. */
export function mutate(draft: Draft, space: Space, random: Random, focus: number, menu = draft.family.moves): boolean {
  if (space.valuation && random.bernoulli(0.5)) {
    // Such a move weighs x against the values, so x is not pushed out after it.
    const item = Math.min(focus, draft.x.length - 1);
    const applies = weighted(random, space.valuation.moves)({ draft, space, random, focus: item });
    repairDraft(draft);
    return applies === true;
  }
  for (let moves = random.bernoulli(0.25) ? 2 : 1; moves > 0; moves--) {
    const move = weighted(random, draft.batches || draft.vertexOrder ? [...menu, ...batchMoves(draft)] : menu);
    if (!move({ draft, space, random, focus: Math.min(focus, draft.x.length - 1) })) return false;
    repairDraft(draft);
    if (move === scalePoint) return true;
  }
  const others = itemsWhere(draft.x.length, (item) => item !== focus && draft.x[item] > 0);
  if (random.bernoulli(0.6)) inflate(draft, others);
  if (random.bernoulli(0.4)) raise(draft, random.shuffle(others));
  return true;
}
