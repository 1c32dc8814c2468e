// A start of one constraint is one of the intersection, with the items apart in the others. Losses in several constraints
// compound, so starts are also joined: at their weakest item, which then has rivals in each, or on all of their items.

import { oneOfEach, range } from '../../../core/math/arrays.js';
import { fewestItemsFirst, leastShareOf } from '../common/draft.js';
import { raise, repairDraft } from '../common/points.js';
import { startsIn } from '../common/starts.js';
import type { Draft, Space, StartKind } from '../family.js';
import { APART, draftOfParts, partFrom, spacesOf, withItems } from './parts.js';

/** The sweep of one family grows quickly with its items, and joined shapes have those of all. */
const MOST_SWEPT_ITEMS = 5;
/** Of the smallest starts of each constraint, every combination is joined, up to about this many. */
const MOST_COMBINATIONS = 150;

/** For each item, the item that it is in each constraint's start, or `APART`. */
type Places = readonly (readonly number[])[];

function assembled(space: Space, starts: readonly Draft[], places: Places): Draft {
  const parts = spacesOf(space).map((own, place) =>
    withItems(
      partFrom(starts[place], own.graph),
      places.map((items) => items[place]),
      own,
    ),
  );
  const x = places.map((items) =>
    Math.min(...items.flatMap((item, place) => (item === APART ? [] : starts[place].x[item]))),
  );
  const draft = draftOfParts(space, parts, x);
  const weakest = leastShareOf(draft);
  repairDraft(draft, weakest);
  // Items that only one of the starts held down may have room now.
  if (places.every((items) => !items.includes(APART)))
    raise(
      draft,
      range(x.length).filter((item) => item !== weakest),
    );
  return draft;
}

const only = (starts: readonly Draft[], place: number, item: number): number[] =>
  starts.map((_, other) => (other === place ? item : APART));

const alone = (starts: readonly Draft[], place: number): Places =>
  starts[place].x.map((_, item) => only(starts, place, item));

/** The weakest item comes first if it does so in the first start, and else last. */
function atWeakest(starts: readonly Draft[]): Places {
  const weakest = starts.map(leastShareOf);
  const rivals = starts.flatMap((_, place) => alone(starts, place).toSpliced(weakest[place], 1));
  return weakest[0] === 0 ? [weakest, ...rivals] : [...rivals, weakest];
}

function startsOfPart(own: Space, kind: StartKind, most: number): Draft[] {
  const maxItems = Math.min(own.maxItems, kind === 'small-shapes' ? MOST_SWEPT_ITEMS : most);
  const space = { ...own, maxItems, activation: undefined };
  const starts = [...startsIn(space, kind)];
  return (
    starts.length > 0
      ? starts
      : [...startsIn({ ...space, maxItems: Math.min(maxItems, MOST_SWEPT_ITEMS) }, 'classical')]
  )
    .filter(({ x }) => x.length > 0)
    .sort(fewestItemsFirst);
}

export const intersectionStarts =
  (kind: StartKind) =>
  (space: Space): Draft[] => {
    const spaces = spacesOf(space);
    const lists = spaces.map((own) => startsOfPart(own, kind, 1 + Math.ceil((space.maxItems - 1) / spaces.length)));
    if (lists.some(({ length }) => length === 0)) return [];
    const few = Math.floor(MOST_COMBINATIONS ** (1 / lists.length));
    const joinings: [readonly Draft[], Places][] = [...oneOfEach(lists.map((list) => list.slice(0, few)))].map(
      (starts) => [starts, atWeakest(starts)],
    );
    for (const [place, list] of lists.entries()) {
      for (const [rank, start] of list.entries()) {
        // Each start meets those of the other constraints that have as many items, in turn, or else those as far down.
        const starts = lists
          .map((others) => {
            const alike = others.filter(({ x }) => x.length === start.x.length);
            return alike[rank % alike.length] ?? others[Math.floor((rank * others.length) / list.length)];
          })
          .with(place, start);
        joinings.push([starts, alone(starts, place)], [starts, atWeakest(starts)]);
        if (starts.every(({ x }) => x.length === start.x.length))
          joinings.push([starts, start.x.map((_, item) => starts.map(() => item))]);
      }
    }
    const seen = new Set<string>();
    return joinings
      .filter(([, places]) => places.length <= space.maxItems)
      .map(([starts, places]) => assembled(space, starts, places))
      .filter(({ x, detail }) => seen.size < seen.add(JSON.stringify([x, detail])).size)
      .sort(fewestItemsFirst);
  };
