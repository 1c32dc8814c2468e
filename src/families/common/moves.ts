import { range } from '../../math/arrays.js';
import { between, choose, type Random, weighted } from '../../random/random.js';
import { addEntry, addItem, columnOf, type Draft, type DraftRow, GRID, keepItems } from './draft.js';
import { equalise, inflate, placePoint, raise, settle, tinyShare } from './points.js';
import { clampSize, edgySize, makeTight, nudge } from './sizes.js';
import type { Space } from './space.js';

interface Scene {
  readonly draft: Draft;
  readonly space: Space;
  readonly random: Random;
  /** The item with the least slack. */
  readonly focus: number;
}

/** Changes the draft in place; false if it does not apply. x may be left outside P. */
type Move = (scene: Scene) => boolean | undefined;

const itemsOf = ({ draft }: Scene): number[] => range(draft.x.length);
const someItem = ({ draft, random, focus }: Scene): number =>
  random.bernoulli(0.25) ? focus : random.integer(draft.x.length);
function someRow({ draft, random }: Scene): DraftRow | undefined {
  const rows = draft.rows.filter(({ items }) => items.length > 0);
  return rows.length > 0 ? choose(random, rows) : undefined;
}
const someSize = ({ space, random }: Scene): number => edgySize(random, space.leastSize, space.mostSize);
/** From a half down to a millionth, evenly in its logarithm for the most part. */
const someStep = (random: Random): number => 0.5 * 10 ** (-(random.bernoulli(0.8) ? 3 : 6) * random.uniform());
const hasRoom = ({ draft, space }: Scene): boolean => draft.x.length < space.maxItems;

/** Changes one entry, or all of its size, or all but the focus's, or all. */
const onSizes =
  (change: (size: number, scene: Scene) => number): Move =>
  (scene) => {
    const { draft, random, space, focus } = scene;
    const row = someRow(scene);
    if (!row) return false;
    const position = random.integer(row.items.length);
    const old = row.sizes[position];
    const size = clampSize(space, change(old, scene));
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
const redrawSize = onSizes((_, scene) => someSize(scene));
const copySize = onSizes((size, scene) => choose(scene.random, someRow(scene)?.sizes ?? [size]));
const snapSize = onSizes((size, { random }) => {
  const parts = GRID / Math.max(1, size);
  const threshold = GRID / Math.max(1, random.bernoulli(0.5) ? Math.floor(parts) : Math.ceil(parts));
  return threshold + choose(random, [0, 1, 1, -1]) * nudge(random);
});

const tightenRow: Move = (scene) => {
  const row = someRow(scene);
  if (row) makeTight(scene.space, row.sizes, scene.random);
  return row !== undefined;
};

const shiftShare: Move = (scene) => {
  const { draft, random } = scene;
  const item = someItem(scene);
  draft.x[item] = Math.max(
    1,
    Math.min(GRID, Math.round(draft.x[item] + choose(random, [-1, 1]) * someStep(random) * GRID)),
  );
  settle(draft, item);
  inflate(
    draft,
    itemsOf(scene).filter((other) => other !== item),
  );
  return true;
};

const starveItem: Move = (scene) => {
  const item = scene.random.bernoulli(0.6) ? scene.focus : someItem(scene);
  scene.draft.x[item] = tinyShare(scene.random);
  if (scene.random.bernoulli(0.5))
    equalise(
      scene.draft,
      itemsOf(scene).filter((other) => other !== item),
    );
  return true;
};

const feedItem: Move = (scene) => {
  const item = someItem(scene);
  scene.draft.x[item] = GRID;
  settle(scene.draft, item);
  return true;
};

const evenOut: Move = (scene) => {
  equalise(
    scene.draft,
    itemsOf(scene).filter(() => scene.random.bernoulli(0.85)),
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

const changeValue: Move = (scene) => {
  scene.draft.values[someItem(scene)] = between(scene.random, 1, 9);
  return true;
};

/** A twin that shares the item's x, or one with half its size as well. */
const splitItem: Move = (scene) => {
  const { draft, random, space } = scene;
  if (!hasRoom(scene)) return false;
  const item = someItem(scene);
  if (random.bernoulli(0.7)) draft.x[item] = Math.ceil(draft.x[item] / 2);
  else
    for (const row of draft.rows)
      row.sizes = row.sizes.map((size, place) => (row.items[place] === item ? clampSize(space, size / 2) : size));
  addItem(draft, columnOf(draft, item), draft.x[item], draft.values[item]);
  return true;
};

const cloneItem: Move = (scene) => {
  const { draft, random, space } = scene;
  const item = someItem(scene);
  const copies = Math.min(space.maxItems - draft.x.length, random.bernoulli(0.7) ? 1 : between(random, 2, 6));
  for (let copy = 0; copy < copies; copy++) addItem(draft, columnOf(draft, item), draft.x[item], draft.values[item]);
  return copies > 0;
};

const mergeItems: Move = (scene) => {
  const { draft } = scene;
  const [gone, heir] = [scene.random.integer(draft.x.length), someItem(scene)];
  if (gone === heir) return false;
  draft.x[heir] = Math.min(GRID, draft.x[heir] + draft.x[gone]);
  keepItems(
    draft,
    itemsOf(scene).filter((item) => item !== gone),
  );
  return true;
};

const dropItem: Move = (scene) => {
  const gone = scene.random.integer(scene.draft.x.length);
  keepItems(
    scene.draft,
    itemsOf(scene).filter((item) => item !== gone),
  );
  return scene.draft.x.length > 0;
};

const reorderItems: Move = (scene) => {
  keepItems(scene.draft, scene.random.shuffle(itemsOf(scene)));
  return true;
};

/** A new item in a row of the focus; in a graph, with its other end somewhere new. */
const addRival: Move = (scene) => {
  const { draft, random, space } = scene;
  const column = columnOf(draft, someItem(scene));
  if (!hasRoom(scene) || column.length === 0) return false;
  const rows = [choose(random, column).row, ...(space.bipartite ? [draft.rows.length] : [])];
  addItem(
    draft,
    rows.map((row) => ({ row, size: someSize(scene) })),
    Math.ceil(random.uniform() * GRID),
  );
  return true;
};

/** A new row for the focus, with a rival of its own or with copies of the rivals in another of its rows. */
const addArm: Move = (scene) => {
  const { draft, random, focus } = scene;
  const column = columnOf(draft, focus);
  if (column.length === 0) return false;
  const model = draft.rows[choose(random, column).row];
  const row = draft.rows.length;
  model.items.forEach((item, place) => {
    if (item === focus) addEntry(draft, row, focus, model.sizes[place]);
    else if (hasRoom(scene)) addItem(draft, [{ row, size: model.sizes[place] }], draft.x[item], draft.values[item]);
  });
  return true;
};

const joinRow: Move = (scene) => {
  addEntry(scene.draft, scene.random.integer(scene.draft.rows.length + 1), someItem(scene), someSize(scene));
  return true;
};

const leaveRow: Move = (scene) => {
  const row = someRow(scene);
  if (!row) return false;
  const position = scene.random.integer(row.items.length);
  if (columnOf(scene.draft, row.items[position]).length === 1) return false;
  row.items.splice(position, 1);
  row.sizes.splice(position, 1);
  return true;
};

const rewire: Move = (scene) => joinRow(scene) && leaveRow(scene);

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
    settle(draft);
    if (move === scalePoint) return true;
  }
  const others = range(draft.x.length).filter((item) => item !== focus && draft.x[item] > 0);
  if (random.bernoulli(0.6)) inflate(draft, others);
  if (random.bernoulli(0.4)) raise(draft, random.shuffle(others));
  return true;
}
