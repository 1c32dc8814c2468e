import { ascending, range } from '../../../core/math/arrays.js';
import { addItem, type Draft, emptyDraft, GRID } from '../common/draft.js';
import { tuples } from '../common/grid.js';
import { equalise, raise } from '../common/points.js';
import { clampSize } from '../common/sizes.js';
import type { Space } from '../common/space.js';
import { NUDGE, TINY } from '../common/starts.js';

const SIZES = [GRID, GRID / 2 + NUDGE, GRID / 2, GRID / 3 + NUDGE, NUDGE];
const MOST_OTHERS = 4;

/** The last item has a tiny x, and the others are as high as P allows. */
function withTinyLast(space: Space, others: readonly number[], last: number): Draft {
  const draft = emptyDraft(space);
  for (const size of others) addItem(draft, [{ row: 0, size }]);
  addItem(draft, [{ row: 0, size: last }], TINY);
  // An item that takes next to no room is always active, at no cost to the others.
  raise(
    draft,
    range(others.length).filter((item) => others[item] <= NUDGE),
  );
  equalise(
    draft,
    range(others.length).filter((item) => others[item] > NUDGE),
  );
  return draft;
}

/** Every small knapsack of sizes at the thresholds. */
export function smallKnapsacks(space: Space): Draft[] {
  const sizes = [...new Set(SIZES.map((size) => clampSize(space, size)))].sort(ascending);
  const lastSizes = new Set([sizes[0], clampSize(space, GRID / 2), space.mostSize]);
  return range(Math.min(MOST_OTHERS, space.maxItems - 1)).flatMap((count) =>
    [...tuples(sizes, count + 1, true)].flatMap((others) =>
      [...lastSizes].map((last) => withTinyLast(space, others, last)),
    ),
  );
}
