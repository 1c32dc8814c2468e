import type { MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { groupBy, range } from '../../math/arrays.js';
import { type Draft, fewestItemsFirst } from '../common/draft.js';
import { equalise, raise } from '../common/points.js';
import type { Space } from '../common/space.js';
import { reversed, TINY } from '../common/starts.js';
import type { FamilyDefinition } from '../family.js';
import { alike, CLASSICAL } from './classical.js';
import { flatsOf, itemCount, selected } from './definition.js';
import { draftOf, kindsIn } from './draft.js';
import { matroidsOfKind } from './listing.js';

const RANK_ONE_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 24, 40];
const CIRCUIT_LENGTHS = [3, 4, 5, 6, 7, 8, 10, 12];
const MANY_ITEMS = [30, 60, 100];
const MOST_LISTED_ITEMS = 5;
const MOST_SMALL_ITEMS = 8;

/** The same x throughout, or a tiny one on item 0; and then on up to the base polytope, with item 0 raised last. */
function startOn(space: Space, definition: MatroidDefinition, isStarved: boolean): Draft {
  const draft = draftOf(space, definition);
  const items = range(draft.x.length).slice(Number(isStarved));
  draft.x[0] = TINY;
  equalise(draft, items);
  raise(draft, items.toReversed());
  return draft;
}

/** Of each of the space's kinds. Where kinds share a matroid, the first of them stands for all. */
function within(space: Space, ofKind: (kind: MatroidKind) => readonly MatroidDefinition[]): MatroidDefinition[] {
  const all = kindsIn(space)
    .flatMap(ofKind)
    .filter((definition) => itemCount(definition) <= space.maxItems);
  return groupBy(all, (definition) => JSON.stringify([itemCount(definition), flatsOf(definition)])).map(
    ([first]) => first,
  );
}

const classicalOfKind = (kind: MatroidKind): MatroidDefinition[] => [
  ...RANK_ONE_COUNTS.map((n) => alike(kind, n, 1)),
  ...CIRCUIT_LENGTHS.map((n) => alike(kind, n, n - 1)),
  ...[4, 6, 9].map((n) => alike(kind, n, 2)),
  ...CLASSICAL[kind],
];

const starved = (space: Space, definitions: readonly MatroidDefinition[]): Draft[] =>
  definitions.filter((definition) => itemCount(definition) > 1).map((definition) => startOn(space, definition, true));

const evenAndStarved = (space: Space, definitions: readonly MatroidDefinition[]): Draft[] =>
  [...definitions.map((definition) => startOn(space, definition, false)), ...starved(space, definitions)].sort(
    fewestItemsFirst,
  );

const isConnected = (definition: MatroidDefinition): boolean =>
  flatsOf(definition).at(-1)?.items.length === itemCount(definition);

/** Every connected matroid of a few items, with each item first in turn, and the smaller classical ones. */
function smallOfKind(kind: MatroidKind): MatroidDefinition[] {
  const listed = range(MOST_LISTED_ITEMS).flatMap((below) =>
    matroidsOfKind(kind, below + 1)
      .filter(isConnected)
      .flatMap((definition) =>
        range(below + 1).map((first) => selected(definition, [first, ...range(below + 1).toSpliced(first, 1)])),
      ),
  );
  return [...listed, ...classicalOfKind(kind).filter((definition) => itemCount(definition) <= MOST_SMALL_ITEMS)];
}

function manyItems(space: Space): Draft[] {
  const counts = [...new Set(MANY_ITEMS.map((n) => Math.min(n, space.maxItems)))];
  const ranksBelow = (n: number): number[] => [1, 2, 3].filter((rank) => rank < n);
  // A kind that lacks these uniform matroids would add only weaker forms of them.
  const [kind] = kindsIn(space);
  const definitions = counts.flatMap((n) => ranksBelow(n).map((rank) => alike(kind, n, rank)));
  return reversed(evenAndStarved(space, definitions));
}

export const matroidStarts: FamilyDefinition['starts'] = {
  classical: (space) => evenAndStarved(space, within(space, classicalOfKind)),
  reversed: (space) => reversed(starved(space, within(space, classicalOfKind))),
  // Monotonicity fails where one circuit breaks another, and small matroids have every such pattern.
  chains: (space) =>
    within(space, smallOfKind)
      .map((definition) => startOn(space, definition, false))
      .sort(fewestItemsFirst),
  'small-shapes': (space) => reversed(starved(space, within(space, smallOfKind))),
  'many-items': manyItems,
};
