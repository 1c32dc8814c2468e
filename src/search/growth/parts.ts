// The ways in which a small draft can grow. A part is one item, or the items of a few resources of their own, or a batch, or a row of
// the weakest item, or the outermost level of a nest. Parts that a symmetry exchanges, while it fixes the weakest item,
// are mirror images: they are repeated together, and only one of them alone.

import { ascending, groupBy, leastBy, maximum, range } from '../../core/math/arrays.js';
import { type Draft, GRID } from '../../model/families/common/draft.js';
import type { Incidence } from '../../model/families/common/incidence.js';
import { coloursOf, usersOf } from '../../model/families/common/incidence.js';
import { hasFreeSizes, hasTwoEnds, type Space } from '../../model/families/common/space.js';
import type { Growth, PartToRepeat } from './repeat.js';
import { ownResources } from './repeat.js';

type Placed = Omit<PartToRepeat, 'shares'>;

const MOST_JOINED_ITEMS = 3;
/** An item below this share of the largest x is one that the others crowd out. */
const CROWDED_OUT = 0.05;
const NEARLY_ALWAYS = 0.9;

const distinct = (lists: readonly (readonly number[])[]): (readonly number[])[] =>
  groupBy(lists, (items) => items.join()).map(([first]) => first);

/** The items of the weakest item's outermost set that lie in no smaller set around it. */
function outermostLevel(incidence: Incidence, weakest: number): number[] {
  const nest = [...usersOf(incidence).values()].filter((items) => items.includes(weakest));
  const outer = leastBy(nest, ({ length }) => -length) ?? [];
  return outer.filter((item) => item !== weakest && nest.every((set) => set === outer || !set.includes(item)));
}

function placedParts({ batches = [] }: Draft, incidence: Incidence, weakest: number, space: Space): Placed[] {
  const groups = [...usersOf(incidence).values()];
  const apart = groups.filter((items) => !items.includes(weakest));
  const joined = apart.flatMap((one) =>
    apart
      .filter((other) => other.some((item) => one.includes(item)))
      .map((other) => [...new Set([...one, ...other])].sort(ascending))
      .filter(({ length }) => length <= MOST_JOINED_ITEMS),
  );
  const singles = range(incidence.uses.length).flatMap((item) => (item === weakest ? [] : [[item]]));
  const mayJoinRows = !hasTwoEnds(space) && incidence.isWidthFree;
  const rows = groups.filter((items) => mayJoinRows && items.length > 1 && items.includes(weakest));
  const levels = incidence.nesting === 'outward' ? [outermostLevel(incidence, weakest)] : apart;
  const placed = (joins: PartToRepeat['joins'], lists: readonly (readonly number[])[]): Placed[] =>
    distinct(lists).flatMap((items) => (items.length > 0 ? [{ items, joins }] : []));
  return [
    ...placed('beside', [...singles, ...apart, ...joined, ...batches.filter((items) => !items.includes(weakest))]),
    ...placed(
      'row',
      rows.map((items) => items.filter((item) => item !== weakest)),
    ),
    ...placed('nest', space.family.nests ? levels : []),
  ];
}

/** As many of the parts as have no item in common. */
function disjoint(parts: readonly Placed[]): Placed[] {
  const taken = new Set<number>();
  return parts.filter(({ items }) => items.every((item) => !taken.has(item)) && items.every((item) => taken.add(item)));
}

export const areDisjoint = (parts: readonly PartToRepeat[]): boolean => disjoint(parts).length === parts.length;

/** The whole draft, each copy on resources of its own. */
export const sideBySide = ({ x }: Draft, weakest: number, repeats: number): Growth => ({
  weakest,
  repeats,
  parts: [{ items: range(x.length), joins: 'beside', shares: 'room' }],
});

/** Each is at one repeat. With `skipsTwins`, no part is offered that the draft already repeats. */
export function growthsOf(draft: Draft, weakest: number, space: Space, skipsTwins = false): Growth[] {
  const incidence = draft.family.incidence.of(draft);
  const items = range(draft.x.length);
  const colours = coloursOf(
    incidence,
    items.map((item) => Number(item === weakest)),
  );
  const attachment = (part: Placed): string => {
    const own = ownResources(incidence, part, weakest);
    const used = part.items.flatMap((item) => [...incidence.uses[item].keys()]);
    return `${used.filter((resource) => !own.includes(resource)).sort(ascending)}`;
  };
  const mirrorImages = groupBy(
    placedParts(draft, incidence, weakest, space),
    ({ items, joins }) => `${joins} ${items.map((item) => colours[item]).sort()}`,
  ).map(disjoint);
  const choices = mirrorImages.flatMap((images) => {
    const twins = groupBy(images, attachment);
    if (images[0].joins !== 'beside') return twins.length > 1 ? [[images[0]], images] : [[images[0]]];
    if (twins.length < images.length && skipsTwins) return [];
    return twins.length > 1 && !skipsTwins ? [images, twins[0]] : [images];
  });
  const crowd = items.filter((item) => draft.x[item] > CROWDED_OUT * maximum(draft.x));
  // Splitting an item that is nearly always active only makes it easier to get past.
  const crowds = distinct([crowd, crowd.filter((item) => draft.x[item] < NEARLY_ALWAYS * GRID)]).map((members) =>
    members.map((item): Placed => ({ items: [item], joins: 'beside' })),
  );
  const sharings: PartToRepeat['shares'][] = ['x', 'room'];
  if (hasFreeSizes(space) || incidence.capacities) sharings.push('size');
  const growths = [...choices, ...crowds].flatMap((placed) =>
    (placed[0]?.joins === 'beside' ? sharings : (['room'] as const)).map(
      (shares): Growth => ({ weakest, repeats: 1, parts: placed.map((part) => ({ ...part, shares })) }),
    ),
  );
  const batched = draft.batches
    ? growths.filter(({ parts }) => parts[0]?.shares === 'x').map((growth) => ({ ...growth, joinsBatches: true }))
    : [];
  return [...growths, ...batched].filter(({ parts }) => parts.length > 0);
}
