import { ascending, range, repeat } from '../../math/arrays.js';
import type { Draft } from '../common/draft.js';
import { addItem, emptyDraft, GRID } from '../common/draft.js';
import { tuples } from '../common/grid.js';
import { equalise, raise } from '../common/points.js';
import { clampSize } from '../common/sizes.js';
import type { Space } from '../common/space.js';
import { HAIR, TINY } from '../common/starts.js';

const SIZES = [GRID, GRID / 2 + HAIR, GRID / 2, GRID / 3 + HAIR, HAIR];
const MOST_OTHERS = 4;

const DUST_ITEMS = 12;

/** One item is starved and last, and the others are as high as P allows. */
function starvedKnapsack(space: Space, others: readonly number[], last: number): Draft {
  const draft = emptyDraft(space);
  for (const size of others) addItem(draft, [{ row: 0, size }]);
  addItem(draft, [{ row: 0, size: last }], TINY);
  // An item that takes next to no room is always active, at no cost to the others.
  raise(
    draft,
    range(others.length).filter((item) => others[item] <= HAIR),
  );
  equalise(
    draft,
    range(others.length).filter((item) => others[item] > HAIR),
  );
  return draft;
}

const sizesIn = (space: Space): number[] => [...new Set(SIZES.map((size) => clampSize(space, size)))].sort(ascending);

/** Every small knapsack of sizes at the thresholds. */
export function smallKnapsacks(space: Space): Draft[] {
  const sizes = sizesIn(space);
  return range(Math.min(MOST_OTHERS, space.maxItems - 1)).flatMap((count) =>
    [...tuples(sizes, count + 1, true)].flatMap((others) =>
      [...new Set([sizes[0], space.mostSize])].map((last) => starvedKnapsack(space, others, last)),
    ),
  );
}

/** Items of one size behind so many of next to no size that a scheme nearly always keeps one, which spoils every exact fit. */
export function dustyKnapsacks(space: Space): Draft[] {
  const [dust, ...sizes] = sizesIn(space);
  if (dust > HAIR) return [];
  return sizes
    .flatMap((size) => {
      const others = [...repeat(DUST_ITEMS, dust), ...repeat(Math.ceil(GRID / size), size)];
      return [...new Set([size, space.mostSize])].map((last) => starvedKnapsack(space, others, last));
    })
    .filter(({ x }) => x.length <= space.maxItems);
}
