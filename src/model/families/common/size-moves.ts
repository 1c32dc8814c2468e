import { choose } from '../../../core/random/random.js';
import { drawOne } from './arbitraries.js';
import { GRID } from './draft.js';
import type { Menu, Move, MoveContext } from './moves.js';
import { someRow, someSize, someStep } from './moves.js';
import { clampSize, NUDGES, tightened } from './sizes.js';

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
      other.sizes = other.sizes.map((own, place) =>
        (scope === 1 ? own === old : scope === 3 || other.items[place] !== focus) ? size : own,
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
  return threshold + choose(random, [0, 1, 1, -1]) * choose(random, NUDGES);
});

const tightenRow: Move = (context) => {
  const row = someRow(context);
  if (row) row.sizes = drawOne(tightened(context.space, row.sizes), context.random);
  return row !== undefined;
};

export const SIZE_MOVES: Menu = [
  [4, shiftSize],
  [3, snapSize],
  [2, redrawSize],
  [1, copySize],
  [1, tightenRow],
];
