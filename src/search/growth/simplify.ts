// A pattern that has won a race still carries the accidents of its seed: items and rows that play no part, values, and numbers that
// a climb left a little off the ones that matter. Each change here is made to the seed, and so to all copies at once. It is
// kept unless the value rises, and the readings share their draws, so that a small change shows as a small difference.

import { BUDGETS } from '../../core/budgets.js';
import { range } from '../../core/math/arrays.js';
import { copyDraft, type Draft, GRID, selectItems } from '../../model/families/common/draft.js';
import { equalise, inflate, repairDraft } from '../../model/families/common/points.js';
import { clampSize } from '../../model/families/common/sizes.js';
import { hasFreeSizes, hasTwoEnds, type Space } from '../../model/families/common/space.js';
import { NUDGE, TINY } from '../../model/families/common/starts.js';
import type { Position } from '../climb.js';
import type { Grower } from './grower.js';
import { STATED_ERRORS } from './limit.js';
import type { Growth } from './repeat.js';
import { hasFallen, levelOf } from './series.js';

interface Seed {
  readonly draft: Draft;
  readonly growth: Growth;
}

type Change = (seed: Seed) => Seed | undefined;

/** Lets the x of the other items take the room that there is. */
function refill(draft: Draft, weakest: number): void {
  repairDraft(draft, weakest);
  const others = range(draft.x.length).filter((item) => item !== weakest && draft.x[item] < GRID);
  if (others.length > 0) inflate(draft, others);
}

const withoutItem =
  (gone: number): Change =>
  ({ draft: old, growth }) => {
    const kept = range(old.x.length).toSpliced(gone, 1);
    const parts = growth.parts
      .map((part) => ({ ...part, items: part.items.flatMap((item) => (item === gone ? [] : [kept.indexOf(item)])) }))
      .filter(({ items }) => items.length > 0);
    if (gone === growth.weakest || parts.length === 0) return undefined;
    const draft = copyDraft(old);
    selectItems(draft, kept);
    refill(draft, kept.indexOf(growth.weakest));
    return { draft, growth: { ...growth, parts, weakest: kept.indexOf(growth.weakest) } };
  };

const changing =
  (change: (draft: Draft, weakest: number) => void): Change =>
  ({ draft: old, growth }) => {
    const draft = copyDraft(old);
    change(draft, growth.weakest);
    if (JSON.stringify([draft.rows, draft.x, draft.values]) === JSON.stringify([old.rows, old.x, old.values]))
      return undefined;
    refill(draft, growth.weakest);
    return { draft, growth };
  };

/** The nearest size at which some number of items just fit, or just do not; or next to none. */
function atThreshold(size: number, space: Space): number {
  const sizes = range(6).flatMap((count) => [GRID / (count + 1), GRID / (count + 2) + NUDGE]);
  const fitting = Math.floor(GRID / size);
  const alike = [...sizes.filter((other) => Math.floor(GRID / other) === fitting), ...(fitting > 6 ? [NUDGE] : [])];
  return clampSize(space, alike.sort((left, right) => Math.abs(left - size) - Math.abs(right - size))[0]);
}

/** As in the generators, every item stays in some row. */
const withoutRow = (gone: number): Change =>
  changing(({ rows }, weakest) => {
    const others = rows.toSpliced(gone, 1);
    const isSpare = (item: number): boolean => item !== weakest && others.some(({ items }) => items.includes(item));
    if (rows[gone]?.items.every(isSpare)) rows.splice(gone, 1);
  });

/** Whether an item may lie in any number of rows, and nothing else is told by their numbers. */
const hasFreeRows = ({ detail, vertexOrder }: Draft, space: Space): boolean =>
  !detail && !vertexOrder && !hasTwoEnds(space);

function changesOf(seed: Draft, space: Space): Change[] {
  const { x, rows } = seed;
  const sizes = hasFreeSizes(space) ? [...new Set(rows.flatMap((row) => row.sizes))] : [];
  const resizing = (old: number): Change =>
    changing((draft) => {
      for (const row of draft.rows)
        row.sizes = row.sizes.map((size) => (size === old ? atThreshold(old, space) : size));
    });
  return [
    changing((draft) => draft.values.fill(1)),
    ...(hasFreeRows(seed, space) ? range(rows.length).reverse().map(withoutRow) : []),
    ...range(x.length).reverse().map(withoutItem),
    ...sizes.filter((size) => size > NUDGE).map(resizing),
    changing((draft, weakest) => {
      draft.x[weakest] = Math.min(TINY, draft.x[weakest]);
    }),
    changing((draft, weakest) => equalise(draft, range(draft.x.length).toSpliced(weakest, 1))),
  ];
}

/** The simplest form of the pattern that is about as low, if there is a simpler one. */
export function simplified(grower: Grower, leader: Position): Position | undefined {
  const { climber } = grower;
  const { items, work, closer, total } = BUDGETS.growth.simplifying;
  const allowance = grower.allowance(total);
  // The items are as many in each reading, so a part that loses one of two alike items is repeated twice as often.
  const read = ({ draft, growth }: Seed, factor = 1): Position | undefined => {
    climber.work = factor * work * Math.sqrt(grower.effort);
    return allowance.exhausted ? undefined : grower.readAt({ ...leader, draft }, growth, items, 1, allowance);
  };
  const isHigher = (next: Position, bar: Position, errors: number): boolean =>
    hasFallen(next, bar, errors) && levelOf(next).value > levelOf(bar).value + BUDGETS.growth.follow.leastGap;
  const first = leader.growth && { draft: leader.draft, growth: leader.growth };
  const start = first && read(first);
  if (!first || !start) return undefined;
  let [seed, here] = [first, start];
  let closeStart: Position | undefined;
  for (const change of changesOf(first.draft, climber.space)) {
    const changed = change(seed);
    const next = changed && read(changed);
    if (!changed || !next || isHigher(next, start, STATED_ERRORS)) continue;
    if (isHigher(next, start, 1)) {
      closeStart ??= read(first, closer);
      const closeNext = read(changed, closer);
      if (!closeStart || !closeNext || isHigher(closeNext, closeStart, 2)) continue;
    }
    [seed, here] = [changed, next];
  }
  return here === start ? undefined : here;
}
