import { viewAs } from '../../instances/packing-system.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import { range } from '../../math/arrays.js';
import { NAMED_FAMILIES, namedProblem } from '../named.js';
import { addItem, type Draft, emptyDraft, fewestItemsFirst, GRID, keepItems, toDraft } from './draft.js';
import { equalise, repairDraft } from './points.js';
import { clampSize } from './sizes.js';
import type { Space } from './space.js';

const TINY = GRID / 1e4;
const MOST_NAMED_ITEMS = 32;
const MOST_PAIR_RANK = 200;
const HAIR = GRID / 1e6;
const COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, 20, 24, 32, 40];

/** A problem as a start in this space, if it is of the family. */
export function startFrom(space: Space, problem: Problem): Draft | undefined {
  const instance = problem.instance.n <= space.maxItems ? viewAs(problem.instance, space.family) : undefined;
  if (!instance) return undefined;
  const draft = toDraft(createProblem(instance, problem.exactX), space.relaxation);
  for (const row of draft.rows) row.sizes = row.sizes.map((size) => clampSize(space, size));
  repairDraft(draft);
  return draft;
}

/** Item 0 lies in `arms` rows, each with `rivals` items of its own that fill the row; its x is tiny, or like theirs. */
function star(
  space: Space,
  arms: number,
  rivals: number,
  hubSize: number,
  rivalSize: number,
  isStarved: boolean,
): Draft {
  const draft = emptyDraft(space.family, space.relaxation);
  addItem(
    draft,
    range(arms).map((row) => ({ row, size: clampSize(space, hubSize) })),
    TINY,
  );
  for (const index of range(arms * rivals)) {
    const rows = [index % arms, ...(space.bipartite ? [arms + index] : [])];
    addItem(
      draft,
      rows.map((row) => ({ row, size: clampSize(space, rivalSize) })),
    );
  }
  equalise(draft, range(draft.x.length).slice(isStarved ? 1 : 0));
  return draft;
}

function* stars(space: Space): Generator<Draft> {
  const sizesFor = (rivals: number): number[] =>
    space.family === 'hypergraph'
      ? [GRID]
      : [
          ...new Set(
            [GRID, GRID / 2 + HAIR, GRID / 3 + HAIR, GRID / rivals, GRID / (rivals + 1) + HAIR].map((size) =>
              clampSize(space, size),
            ),
          ),
        ];
  for (const arms of space.family === 'knapsack'
    ? [1]
    : space.bipartite
      ? [2]
      : COUNTS.filter((count) => count <= space.maxK)) {
    for (const rivals of arms <= 2 ? COUNTS : arms <= 4 ? [1, 2, 3] : [1, 2]) {
      if (1 + arms * rivals > space.maxItems || (space.family === 'packing' && arms > 1 && rivals > 4)) continue;
      for (const rivalSize of sizesFor(rivals)) {
        for (const hubSize of new Set([rivalSize, space.mostSize]))
          yield star(space, arms, rivals, hubSize, rivalSize, true);
        if (arms === 1) yield star(space, arms, rivals, rivalSize, rivalSize, false);
      }
    }
  }
}

/** Two items of many rows that meet in just one, the first or the last of each: a conflict that is easy to overlook. */
function* widePairs(space: Space): Generator<Draft> {
  if (space.family === 'knapsack' || space.bipartite || space.maxK < 3 || space.maxItems < 2) return;
  for (const rank of new Set([6, 17, Infinity].map((rank) => Math.min(rank, space.maxK, MOST_PAIR_RANK)))) {
    for (const shared of [0, 2 * rank - 2]) {
      const others = range(2 * rank - 1).filter((row) => row !== shared);
      const draft = emptyDraft(space.family, space.relaxation);
      for (const own of [others.slice(0, rank - 1), others.slice(rank - 1)])
        addItem(
          draft,
          [...own, shared].map((row) => ({ row, size: space.mostSize })),
        );
      equalise(draft, [0, 1]);
      yield draft;
    }
  }
}

/** The places where bounds are classically tight, fewest items first: the named families, stars and wide pairs. */
export function classicalStarts(space: Space): Draft[] {
  const named = NAMED_FAMILIES.flatMap(
    ({ name }) =>
      startFrom({ ...space, maxItems: Math.min(space.maxItems, MOST_NAMED_ITEMS) }, namedProblem(name)) ?? [],
  );
  return [...named, ...stars(space), ...widePairs(space)].sort(fewestItemsFirst);
}

/** The stars with the hub as the last item, where a scheme that goes by the items' order treats it worst. */
export function reversedStars(space: Space): Draft[] {
  const drafts = [...stars(space)].sort(fewestItemsFirst);
  for (const draft of drafts) keepItems(draft, range(draft.x.length).reverse());
  return drafts;
}

/**
 * Where monotonicity classically fails, an enemy's enemy being a friend: item 0 shares a row with some rivals, and a
 * few of those share a second row with outsiders.
 */
export function chainStarts(space: Space): Draft[] {
  const sizes = [...new Set([GRID, GRID / 2, GRID / 3 + HAIR].map((size) => clampSize(space, size)))];
  const counts = range(6).flatMap((rivals) =>
    [1, 2].flatMap((shared) => [1, 2].map((outsiders) => ({ rivals: rivals + 1, shared, outsiders }))),
  );
  return counts
    .filter(
      ({ rivals, shared, outsiders }) =>
        shared <= rivals && 1 + rivals + outsiders <= space.maxItems && space.family !== 'knapsack',
    )
    .flatMap(({ rivals, shared, outsiders }) =>
      sizes.map((size) => {
        const draft = emptyDraft(space.family, space.relaxation);
        const [first, second] = [
          { row: 0, size: space.mostSize },
          { row: 1, size },
        ];
        for (const item of range(1 + rivals)) addItem(draft, item > rivals - shared ? [first, second] : [first]);
        for (const _ of range(outsiders)) addItem(draft, [second]);
        equalise(draft, range(draft.x.length));
        return draft;
      }),
    )
    .sort(fewestItemsFirst);
}
