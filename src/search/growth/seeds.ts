// The small drafts that growth starts from: the closest calls so far, and then the family's small shapes.

import { isVacuous } from '../../checks/score.js';
import type { Allowance } from '../../core/math/allowance.js';
import { groupBy, leastBy, range } from '../../core/math/arrays.js';
import type { Draft } from '../../model/families/common/draft.js';
import { copyDraft, leastShareOf, selectItems } from '../../model/families/common/draft.js';
import { coloursOf, representatives } from '../../model/families/common/incidence.js';
import { equalise } from '../../model/families/common/points.js';
import type { Space } from '../../model/families/common/space.js';
import { startsIn } from '../../model/families/common/starts.js';
import type { Climber, Position } from '../climb.js';
import { rankOf } from '../directed.js';

export interface Seed {
  readonly start: Position;
  readonly weakest: number;
  /** A shape of the sweep need not repeat a part that it has twice, since the shape that has it once is a seed too. */
  readonly skipsTwins: boolean;
}

/** Each item past this many halves how far down their ranking the shapes are taken, since they are so many more. */
const FEW_ITEMS = 5;

/** The first of each list, then the second of each, and so on. */
const interleaved = (lists: readonly (readonly Seed[])[]): Seed[] =>
  lists
    .flatMap((list) =>
      list.map((seed, rank) => ({
        seed,
        turn: (rank + 0.5) * 2 ** Math.max(0, seed.start.draft.x.length - FEW_ITEMS),
      })),
    )
    .sort((left, right) => left.turn - right.turn)
    .map(({ seed }) => seed);

function onSupport(whole: Draft): Draft {
  const draft = copyDraft(whole);
  selectItems(
    draft,
    range(whole.x.length).filter((item) => whole.x[item] > 0),
  );
  return draft;
}

/** For a scheme that favours items of small x. */
function withEvenX(shape: Draft): Draft {
  const draft = copyDraft(shape);
  equalise(draft, range(draft.x.length));
  return draft;
}

/**
 * The most promising come first. Small shapes are ranked only against others with as many items and rows, since a
 * comparison of different shapes says little about what they grow into.
 */
export function seedsOf(
  climber: Climber,
  closestCalls: readonly Draft[],
  mostItems: number,
  allowance: Allowance,
): Seed[] {
  const read = (draft: Draft, weakest: number): Seed[] => {
    const hint = { kind: 'item', item: weakest } as const;
    const start = allowance.exhausted ? undefined : climber.visit(draft, allowance, {}, hint);
    return start && !isVacuous(start.score) ? [{ start, weakest, skipsTwins: false }] : [];
  };
  const calls = closestCalls.map(onSupport).flatMap((draft) => {
    const byItem = representatives(coloursOf(draft.family.incidence.of(draft), draft.x)).flatMap((item) =>
      read(draft, item),
    );
    return leastBy(byItem, ({ start }) => start.height) ?? [];
  });
  const within = (items: number): Space => ({ ...climber.space, maxItems: Math.min(climber.space.maxItems, items) });
  const shapes = [
    ...startsIn(within(FEW_ITEMS - 1), 'classical'),
    ...startsIn(within(mostItems), 'small-shapes'),
  ].flatMap((shape) =>
    [shape, ...(shape.x.length <= FEW_ITEMS ? [withEvenX(shape)] : [])].flatMap((draft) =>
      read(draft, leastShareOf(shape)),
    ),
  );
  shapes.sort((left, right) => rankOf(left.start.score) - rankOf(right.start.score));
  const alike = groupBy(shapes, ({ start: { draft } }) => `${draft.x.length}/${draft.rows.length}`);
  return [...calls, ...interleaved(alike).map((seed) => ({ ...seed, skipsTwins: true }))];
}
