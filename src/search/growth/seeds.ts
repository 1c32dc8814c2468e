// The small drafts that growth starts from: the closest calls so far, and then the family's small shapes.
import { BUDGETS } from '../../budgets.js';
import type { Draft } from '../../families/common/draft.js';
import { copyDraft, leastShareOf, selectItems } from '../../families/common/draft.js';
import { startsIn } from '../../families/common/starts.js';
import type { Allowance } from '../../math/allowance.js';
import { groupBy, range } from '../../math/arrays.js';
import type { Climber, Position } from '../climb.js';
import { isVacuous } from '../objective.js';

export interface Seed {
  readonly start: Position;
  readonly weakest: number;
  /** A shape of the sweep need not repeat a part that it has twice, since the shape that has it once is a seed too. */
  readonly skipsTwins: boolean;
}

/** Each item past this many halves how far down their ranking the shapes are taken, since they are so many more. */
const FEW_ITEMS = 5;

/** The first of each list, then the second of each, and so on. */
const interleaved = (lists: readonly (readonly Position[])[]): Position[] =>
  lists
    .flatMap((list) =>
      list.map((start, rank) => ({ start, turn: (rank + 0.5) * 2 ** Math.max(0, start.draft.x.length - FEW_ITEMS) })),
    )
    .sort((left, right) => left.turn - right.turn)
    .map(({ start }) => start);

function onSupport(whole: Draft): Draft {
  const draft = copyDraft(whole);
  selectItems(
    draft,
    range(whole.x.length).filter((item) => whole.x[item] > 0),
  );
  return draft;
}

/**
 * The most promising come first. Small shapes are ranked only against others with as many items and rows, since a
 * comparison of different shapes says little about what they grow into.
 */
export function seedsOf(climber: Climber, closestCalls: readonly Draft[], allowance: Allowance): Seed[] {
  const { space } = climber;
  const read = (drafts: readonly Draft[]): Position[] =>
    drafts
      .flatMap((draft) => (allowance.exhausted ? [] : (climber.visit(draft, allowance) ?? [])))
      .filter(({ score }) => !isVacuous(score));
  const calls = read(closestCalls.map(onSupport)).flatMap((start) => {
    const { witness } = start.score;
    const weakest = witness && 'item' in witness ? witness.item : leastShareOf(start.draft);
    return { start, weakest, skipsTwins: false };
  });
  const small = { ...space, maxItems: Math.min(space.maxItems, BUDGETS.growth.mostSeedItems) };
  const shapes = read([
    ...startsIn(small, 'small-shapes'),
    ...startsIn({ ...small, maxItems: Math.min(4, small.maxItems) }, 'classical'),
  ]).sort((left, right) => left.height + 0.02 * left.score.value - right.height - 0.02 * right.score.value);
  const alike = groupBy(shapes, ({ draft }) => `${draft.x.length}/${draft.rows.length}`);
  return [
    ...calls,
    ...interleaved(alike).map((start) => ({ start, weakest: leastShareOf(start.draft), skipsTwins: true })),
  ];
}
