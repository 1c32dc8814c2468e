import { range } from '../../math/arrays.js';
import { between, choose, type Random, weighted } from '../../random/random.js';
import { addEntry, addItem, columnOf, type Draft, type DraftRow, GRID, keepItems } from './draft.js';
import { equalise, inflate, placePoint, raise, repairDraft, tinyShare } from './points.js';
import { clampSize, edgySize, makeTight, nudge } from './sizes.js';
import type { Space } from './space.js';

interface MoveContext {
  readonly draft: Draft;
  readonly space: Space;
  readonly random: Random;
  /** The item with the least slack. */
  readonly focus: number;
}

/** Changes the draft in place; false if it does not apply. x may be left outside P. */
type Move = (context: MoveContext) => boolean | undefined;

const itemsOf = ({ draft }: MoveContext): number[] => range(draft.x.length);
const someItem = ({ draft, random, focus }: MoveContext): number =>
  random.bernoulli(0.25) ? focus : random.integer(draft.x.length);
function someRow({ draft, random }: MoveContext): DraftRow | undefined {
  const rows = draft.rows.filter(({ items }) => items.length > 0);
  return rows.length > 0 ? choose(random, rows) : undefined;
}
const someSize = ({ space, random }: MoveContext): number => edgySize(random, space.leastSize, space.mostSize);
/** From a half down to a millionth, evenly in its logarithm for the most part. */
const someStep = (random: Random): number => 0.5 * 10 ** (-(random.bernoulli(0.8) ? 3 : 6) * random.uniform());
const hasRoom = ({ draft, space }: MoveContext): boolean => draft.x.length < space.maxItems;

/** Changes one entry, or all of its size, or all but the focus's, or all. */
const onSizes =
  (change: (size: number, context: MoveContext) => number): Move =>
  (context) => {
    const { draft, random, space, focus } = context;
    const row = someRow(context);
    if (!row) return false;
    const position = random.integer(row.items.length);
    const old = row.sizes[position];
    const size = clampSize(space, change(old, context));
    row.sizes[position] = size;
    const scope = random.pick([4, 3, 1.5, 1]);
    for (const other of scope === 0 ? [] : draft.rows) {
      other.sizes = other.sizes.map((entry, place) =>
        (scope === 1 ? entry === old : scope === 3 || other.items[place] !== focus) ? size : entry,
      );
    }
    return true;
  };

const shiftSize = onSizes((size, { random }) => size + choose(random, [-1, 1]) * someStep(random) * GRID);
const redrawSize = onSizes((_, context) => someSize(context));
const copySize = onSizes((size, context) => choose(context.random, someRow(context)?.sizes ?? [size]));
const snapSize = onSizes((size, { random }) => {
  const parts = GRID / Math.max(1, size);
  const threshold = GRID / Math.max(1, random.bernoulli(0.5) ? Math.floor(parts) : Math.ceil(parts));
  return threshold + choose(random, [0, 1, 1, -1]) * nudge(random);
});

const tightenRow: Move = (context) => {
  const row = someRow(context);
  if (row) makeTight(context.space, row.sizes, context.random);
  return row !== undefined;
};

const shiftShare: Move = (context) => {
  const { draft, random } = context;
  const item = someItem(context);
  draft.x[item] = Math.max(
    1,
    Math.min(GRID, Math.round(draft.x[item] + choose(random, [-1, 1]) * someStep(random) * GRID)),
  );
  repairDraft(draft, item);
  inflate(
    draft,
    itemsOf(context).filter((other) => other !== item),
  );
  return true;
};

const starveItem: Move = (context) => {
  const item = context.random.bernoulli(0.6) ? context.focus : someItem(context);
  context.draft.x[item] = tinyShare(context.random);
  if (context.random.bernoulli(0.5))
    equalise(
      context.draft,
      itemsOf(context).filter((other) => other !== item),
    );
  return true;
};

const feedItem: Move = (context) => {
  const item = someItem(context);
  context.draft.x[item] = GRID;
  repairDraft(context.draft, item);
  return true;
};

const evenOut: Move = (context) => {
  equalise(
    context.draft,
    itemsOf(context).filter(() => context.random.bernoulli(0.85)),
  );
  return true;
};

const replacePoint: Move = ({ draft, random }) => {
  placePoint(draft, random);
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

/** A twin that shares the item's x, or one with half its size as well. */
const splitItem: Move = (context) => {
  const { draft, random, space } = context;
  if (!hasRoom(context)) return false;
  const item = someItem(context);
  if (random.bernoulli(0.7)) draft.x[item] = Math.ceil(draft.x[item] / 2);
  else
    for (const row of draft.rows)
      row.sizes = row.sizes.map((size, place) => (row.items[place] === item ? clampSize(space, size / 2) : size));
  addItem(draft, columnOf(draft, item), draft.x[item], draft.values[item]);
  return true;
};

const cloneItem: Move = (context) => {
  const { draft, random, space } = context;
  const item = someItem(context);
  const copies = Math.min(space.maxItems - draft.x.length, random.bernoulli(0.7) ? 1 : between(random, 2, 6));
  for (let copy = 0; copy < copies; copy++) addItem(draft, columnOf(draft, item), draft.x[item], draft.values[item]);
  return copies > 0;
};

const mergeItems: Move = (context) => {
  const { draft } = context;
  const [gone, heir] = [context.random.integer(draft.x.length), someItem(context)];
  if (gone === heir) return false;
  draft.x[heir] = Math.min(GRID, draft.x[heir] + draft.x[gone]);
  keepItems(
    draft,
    itemsOf(context).filter((item) => item !== gone),
  );
  return true;
};

const dropItem: Move = (context) => {
  const gone = context.random.integer(context.draft.x.length);
  keepItems(
    context.draft,
    itemsOf(context).filter((item) => item !== gone),
  );
  return context.draft.x.length > 0;
};

const reorderItems: Move = (context) => {
  keepItems(context.draft, context.random.shuffle(itemsOf(context)));
  return true;
};

/** A new item in a row of the focus; in a graph, with its other end somewhere new. */
const addRival: Move = (context) => {
  const { draft, random, space } = context;
  const column = columnOf(draft, someItem(context));
  if (!hasRoom(context) || column.length === 0) return false;
  const rows = [choose(random, column).row, ...(space.bipartite ? [draft.rows.length] : [])];
  addItem(
    draft,
    rows.map((row) => ({ row, size: someSize(context) })),
    Math.ceil(random.uniform() * GRID),
  );
  return true;
};

/** A new row for the focus, with a rival of its own or with copies of the rivals in another of its rows. */
const addArm: Move = (context) => {
  const { draft, random, focus } = context;
  const column = columnOf(draft, focus);
  if (column.length === 0) return false;
  const model = draft.rows[choose(random, column).row];
  const row = draft.rows.length;
  model.items.forEach((item, place) => {
    if (item === focus) addEntry(draft, row, focus, model.sizes[place]);
    else if (hasRoom(context)) addItem(draft, [{ row, size: model.sizes[place] }], draft.x[item], draft.values[item]);
  });
  return true;
};

const joinRow: Move = (context) => {
  addEntry(context.draft, context.random.integer(context.draft.rows.length + 1), someItem(context), someSize(context));
  return true;
};

const leaveRow: Move = (context) => {
  const row = someRow(context);
  if (!row) return false;
  const position = context.random.integer(row.items.length);
  if (columnOf(context.draft, row.items[position]).length === 1) return false;
  row.items.splice(position, 1);
  row.sizes.splice(position, 1);
  return true;
};

const rewire: Move = (context) => joinRow(context) && leaveRow(context);

type Menu = [weight: number, move: Move][];
const SIZE_MOVES: Menu = [
  [4, shiftSize],
  [3, snapSize],
  [2, redrawSize],
  [1, copySize],
  [1, tightenRow],
];
const POINT_MOVES: Menu = [
  [4, shiftShare],
  [1.5, starveItem],
  [1, feedItem],
  [1, evenOut],
  [0.5, replacePoint],
  [0.3, scalePoint],
  [0.2, changeValue],
];
const ITEM_MOVES: Menu = [
  [1, splitItem],
  [1, cloneItem],
  [0.7, mergeItems],
  [0.7, dropItem],
  [1, addRival],
  [0.3, reorderItems],
];
const ROW_MOVES: Menu = [
  [1, addArm],
  [1.5, joinRow],
  [1.5, leaveRow],
  [1, rewire],
];

const MENUS = {
  knapsack: [...SIZE_MOVES, ...POINT_MOVES, ...ITEM_MOVES],
  hypergraph: [...POINT_MOVES, ...ITEM_MOVES, ...ROW_MOVES],
  packing: [...SIZE_MOVES, ...POINT_MOVES, ...ITEM_MOVES, ...ROW_MOVES],
};

/** Makes one or two moves, then brings x back into P and mostly out to its boundary. False if no move applied. */
export function mutate(draft: Draft, space: Space, random: Random, focus: number): boolean {
  for (let moves = random.bernoulli(0.25) ? 2 : 1; moves > 0; moves--) {
    const move = weighted(random, MENUS[draft.family]);
    if (!move({ draft, space, random, focus: Math.min(focus, draft.x.length - 1) })) return false;
    repairDraft(draft);
    if (move === scalePoint) return true;
  }
  const others = range(draft.x.length).filter((item) => item !== focus && draft.x[item] > 0);
  if (random.bernoulli(0.6)) inflate(draft, others);
  if (random.bernoulli(0.4)) raise(draft, random.shuffle(others));
  return true;
}
