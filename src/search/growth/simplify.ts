// A pattern that has won a race still carries the accidents of its seed: items that play no part, values, and numbers that
// a climb left a little off the ones that matter. Each change here is made to the seed, and so to all copies at once. It is
// kept unless the value rises, and the readings share their draws, so that a small change shows as a small difference.

import { BUDGETS } from '../../core/budgets.js';
import { range } from '../../core/math/arrays.js';
import { copyDraft, type Draft, GRID, selectItems } from '../../model/families/common/draft.js';
import { inflate, repairDraft } from '../../model/families/common/points.js';
import { clampSize } from '../../model/families/common/sizes.js';
import { hasFreeSizes, type Space } from '../../model/families/common/space.js';
import { NUDGE, TINY } from '../../model/families/common/starts.js';
import type { Position } from '../climb.js';
import type { Grower } from './grower.js';
import type { Growth } from './repeat.js';
import { levelOf } from './series.js';

interface Seed {
  readonly draft: Draft;
  readonly growth: Growth;
}

type Change = (seed: Seed) => Seed | undefined;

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
    return { draft, growth: { ...growth, parts, weakest: kept.indexOf(growth.weakest) } };
  };

/** Changes a copy of the draft, and then lets the other items' x take the room that there is. */
const changing =
  (change: (draft: Draft, weakest: number) => void): Change =>
  ({ draft: old, growth }) => {
    const draft = copyDraft(old);
    change(draft, growth.weakest);
    if (JSON.stringify([draft.rows, draft.x, draft.values]) === JSON.stringify([old.rows, old.x, old.values]))
      return undefined;
    repairDraft(draft, growth.weakest);
    const others = range(draft.x.length).filter((item) => item !== growth.weakest && draft.x[item] < GRID);
    if (others.length > 0) inflate(draft, others);
    return { draft, growth };
  };

/** The nearest size at which some number of items just fit, or just do not; or next to none. */
function atThreshold(size: number, space: Space): number {
  const sizes = range(6).flatMap((count) => [GRID / (count + 1), GRID / (count + 2) + NUDGE]);
  const fitting = Math.floor(GRID / size);
  const alike = [...sizes.filter((other) => Math.floor(GRID / other) === fitting), ...(fitting > 6 ? [NUDGE] : [])];
  return clampSize(space, alike.sort((left, right) => Math.abs(left - size) - Math.abs(right - size))[0]);
}

function changesOf({ x, rows }: Draft, space: Space): Change[] {
  const sizes = hasFreeSizes(space) ? [...new Set(rows.flatMap((row) => row.sizes))] : [];
  const resizing = (old: number): Change =>
    changing((draft) => {
      for (const row of draft.rows)
        row.sizes = row.sizes.map((size) => (size === old ? atThreshold(old, space) : size));
    });
  return [
    changing((draft) => draft.values.fill(1)),
    ...range(x.length).reverse().map(withoutItem),
    ...sizes.filter((size) => size > NUDGE).map(resizing),
    changing((draft, weakest) => {
      draft.x[weakest] = Math.min(TINY, draft.x[weakest]);
    }),
  ];
}

/** The simplest form of the pattern that is about as low, if there is a simpler one. */
export function simplified(grower: Grower, leader: Position): Position | undefined {
  const { climber } = grower;
  const { items, work, total } = BUDGETS.growth.simplifying;
  const allowance = grower.allowance(total);
  climber.work = work * Math.sqrt(grower.effort);
  const start = leader.growth && grower.readAt(leader, leader.growth, items, 1, allowance);
  if (!start) return undefined;
  let [here, least] = [start, levelOf(start).value];
  for (const change of changesOf(start.draft, climber.space)) {
    const seed = allowance.exhausted ? undefined : change({ draft: here.draft, growth: here.growth as Growth });
    const next = seed && climber.visit(seed.draft, allowance, { growth: seed.growth, scale: here.scale });
    if (!next || levelOf(next).value > least + levelOf(next).noise + BUDGETS.growth.follow.leastGap) continue;
    [here, least] = [next, Math.min(least, levelOf(next).value)];
  }
  return here === start ? undefined : here;
}
