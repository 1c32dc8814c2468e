import { range } from '../../../core/math/arrays.js';
import { choose } from '../../../core/random/random.js';
import { addEntry, addItem, columnOf, GRID } from './draft.js';
import { TINY_SHARES } from './drafts.js';
import type { Menu, Move } from './moves.js';
import { hasRoom, itemsOf, someItem, someRow, someSize } from './moves.js';
import { hasTwoEnds } from './space.js';

/** A new item in a row of the focus; in a graph, with its other end somewhere new. */
export const addRival: Move = (context) => {
  const { draft, random, space } = context;
  const column = columnOf(draft, someItem(context));
  if (!hasRoom(context) || column.length === 0) return false;
  const rows = [choose(random, column).row, ...(hasTwoEnds(space) ? [draft.rows.length] : [])];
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

/** Moves one of an item's entries to another row, which keeps a graph a graph. */
const rewire: Move = (context) => {
  const { draft, random } = context;
  const item = someItem(context);
  const column = columnOf(draft, item);
  const target = random.integer(draft.rows.length + 1);
  if (column.length === 0 || column.some(({ row }) => row === target)) return false;
  const { row, size } = choose(random, column);
  const position = draft.rows[row].items.indexOf(item);
  draft.rows[row].items.splice(position, 1);
  draft.rows[row].sizes.splice(position, 1);
  addEntry(draft, target, item, size);
  return true;
};

/** A new item across two rows that exist, which closes a cycle. */
const addChord: Move = (context) => {
  const { draft, random } = context;
  if (!hasRoom(context) || draft.rows.length < 2) return false;
  const column = random
    .shuffle(range(draft.rows.length))
    .slice(0, 2)
    .map((row) => ({ row, size: someSize(context) }));
  addItem(draft, column, random.bernoulli(0.5) ? choose(random, TINY_SHARES) : Math.ceil(random.uniform() * GRID));
  return true;
};

/** A new row for two items, so that they shut each other out. */
const linkItems: Move = (context) => {
  const { draft, random } = context;
  const [row, size] = [draft.rows.length, someSize(context)];
  for (const item of random.shuffle(itemsOf(context)).slice(0, 2)) addEntry(draft, row, item, size);
  return true;
};

export const ROW_MOVES: Menu = [
  [1.5, linkItems],
  [1, addArm],
  [1.5, joinRow],
  [1.5, leaveRow],
  [1, rewire],
  [0.5, addChord],
];
