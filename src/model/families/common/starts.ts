import { range } from '../../../core/math/arrays.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import type { StartKind } from '../family.js';
import { NAMED_FAMILIES, namedProblem } from '../named.js';
import { batchedStarts } from './batching.js';
import type { DraftColumn } from './draft.js';
import { addItem, type Draft, emptyDraft, fewestItemsFirst, GRID, selectItems, toDraft } from './draft.js';
import { equalise, repairDraft } from './points.js';
import { clampSize } from './sizes.js';
import type { Space } from './space.js';
import { hasFreeSizes, hasTwoEnds, viewIn } from './space.js';

export const TINY = GRID / 1e4;
const MOST_NAMED_ITEMS = 32;
const MANY_ITEMS = 128;
/** Just enough to pass a threshold. */
export const NUDGE = GRID / 1e6;
const COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, 20, 24, 32, 40];

/** Item 0 lies in `arms` rows, each with `rivals` items of its own that fill the row; its x is tiny, or like theirs. */
export function star(
  space: Space,
  arms: number,
  rivals: number,
  hubSize: number,
  rivalSize: number,
  isHubTiny: boolean,
): Draft {
  const draft = emptyDraft(space);
  addItem(
    draft,
    range(arms).map((row) => ({ row, size: clampSize(space, hubSize) })),
    TINY,
  );
  for (const index of range(arms * rivals)) {
    const rows = [index % arms, ...(hasTwoEnds(space) ? [arms + index] : [])];
    addItem(
      draft,
      rows.map((row) => ({ row, size: clampSize(space, rivalSize) })),
    );
  }
  equalise(draft, range(draft.x.length).slice(isHubTiny ? 1 : 0));
  return draft;
}

/**
 * Where monotonicity classically fails, an enemy's enemy being a friend: item 0 shares a row with some rivals, and a
 * few of those share a second row with outsiders.
 */
export function chainStarts(space: Space): Draft[] {
  const sizes = [...new Set([GRID, GRID / 2, GRID / 3 + NUDGE].map((size) => clampSize(space, size)))];
  const counts = range(6).flatMap((rivals) =>
    [1, 2].flatMap((shared) => [1, 2].map((outsiders) => ({ rivals: rivals + 1, shared, outsiders }))),
  );
  return counts
    .filter(({ rivals, shared, outsiders }) => shared <= rivals && 1 + rivals + outsiders <= space.maxItems)
    .flatMap(({ rivals, shared, outsiders }) =>
      sizes.map((size) => {
        const draft = emptyDraft(space);
        const [first, second] = [
          { row: 0, size: space.mostSize },
          { row: 1, size },
        ];
        const alone = (entry: typeof first): DraftColumn =>
          hasTwoEnds(space) ? [entry, { row: Math.max(2, draft.rows.length), size }] : [entry];
        for (const item of range(1 + rivals)) addItem(draft, item > rivals - shared ? [first, second] : alone(first));
        for (const _ of range(outsiders)) addItem(draft, alone(second));
        equalise(draft, range(draft.x.length));
        return draft;
      }),
    )
    .sort(fewestItemsFirst);
}

/** A problem as a start in this space, if it is of the family. */
export function startFrom(space: Space, { instance: given, exactX }: Problem): Draft | undefined {
  const { family } = space;
  const instance =
    given.n > space.maxItems
      ? undefined
      : viewIn(
          family,
          given,
          space.constraints?.map((part) => part.family.name),
        );
  if (!instance) return undefined;
  const draft = toDraft(createProblem(instance, exactX), space);
  if (hasFreeSizes(space)) for (const row of draft.rows) row.sizes = row.sizes.map((size) => clampSize(space, size));
  repairDraft(draft);
  return draft;
}

/** The numbers of rows that a star's hub may lie in. */
export const armCounts = (space: Space): number[] =>
  hasTwoEnds(space) ? [2] : COUNTS.filter((count) => count <= space.maxK);

/** Stars with each of these numbers of arms. */
export function* stars(space: Space, armChoices: readonly number[]): Generator<Draft> {
  for (const arms of armChoices) {
    for (const rivals of arms <= 2 ? COUNTS : arms <= 4 ? [1, 2, 3] : [1, 2]) {
      if (1 + arms * rivals > space.maxItems) continue;
      const sizes = [GRID, GRID / 2 + NUDGE, GRID / 3 + NUDGE, GRID / rivals, GRID / (rivals + 1) + NUDGE];
      for (const rivalSize of new Set(sizes.map((size) => clampSize(space, size)))) {
        for (const hubSize of new Set([rivalSize, space.mostSize]))
          yield star(space, arms, rivals, hubSize, rivalSize, true);
        if (arms === 1) yield star(space, arms, rivals, rivalSize, rivalSize, false);
      }
    }
  }
}

/** Many alike items in one row, of which 1, 2 or 3 fit: where the correlation gap is least (Example 4.1). */
export const alikeItems = (space: Space): Draft[] =>
  [...new Set([2, 3, 4].map((parts) => clampSize(space, GRID / parts + NUDGE)))].flatMap((size) =>
    hasTwoEnds(space) ? [] : [star(space, 1, Math.min(space.maxItems, MANY_ITEMS) - 1, size, size, false)],
  );

/** The named families that lie in this one, and `others`, fewest items first. */
export function withNamedStarts(space: Space, ...others: readonly Iterable<Draft>[]): Draft[] {
  const small = { ...space, maxItems: Math.min(space.maxItems, MOST_NAMED_ITEMS) };
  const named = NAMED_FAMILIES.flatMap(({ name }) => startFrom(small, namedProblem(name)) ?? []);
  return [...named, ...others.flatMap((drafts) => [...drafts])].sort(fewestItemsFirst);
}

/** With item 0 last, where a scheme that goes by the items' order treats it worst. */
export function reversed(starts: Iterable<Draft>): Draft[] {
  const drafts = [...starts].sort(fewestItemsFirst);
  for (const draft of drafts) selectItems(draft, range(draft.x.length).reverse());
  return drafts;
}

export function* startsIn(space: Space, kind: StartKind): Generator<Draft> {
  for (const draft of batchedStarts(space, space.family.starts[kind]?.(space) ?? [], kind === 'small-shapes'))
    yield* space.valuation?.starts(draft) ?? [draft];
}
