import { groupBy, range } from '../../../core/math/arrays.js';
import type { MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { type Draft, fewestItemsFirst } from '../common/draft.js';
import { equalise, raise } from '../common/points.js';
import type { Space } from '../common/space.js';
import { reversed, TINY } from '../common/starts.js';
import type { FamilyDefinition } from '../family.js';
import { alike, nestsOf } from './classical.js';
import { flatsOf, itemCount, selected } from './definition.js';
import { draftOf, kindsIn } from './draft.js';
import { matroidsOfKind } from './listing.js';
import { distinct, isConnected, itemColours, MOST_SWEPT_ITEMS, simpleMatroids } from './small-matroids.js';

const RANK_ONE_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 24, 40];
const CIRCUIT_LENGTHS = [3, 4, 5, 6, 7, 8, 10, 12];
const MANY_ITEMS = [30, 60, 100];
const MOST_LISTED_ITEMS = 5;

/** The same x throughout, or a tiny one on item 0; and then on up to the base polytope, with item 0 raised last. */
function startOn(space: Space, definition: MatroidDefinition, hasTinyItem: boolean): Draft {
  const draft = draftOf(space, definition);
  const items = range(draft.x.length).slice(Number(hasTinyItem));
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
  ...nestsOf(kind),
];

const withTinyItem = (space: Space, definitions: readonly MatroidDefinition[]): Draft[] =>
  definitions.filter((definition) => itemCount(definition) > 1).map((definition) => startOn(space, definition, true));

const evenAndTiny = (space: Space, definitions: readonly MatroidDefinition[]): Draft[] =>
  [...definitions.map((definition) => startOn(space, definition, false)), ...withTinyItem(space, definitions)].sort(
    fewestItemsFirst,
  );

/** The same matroid with an item of each kind first in turn. */
function withEachFirst(definition: MatroidDefinition): MatroidDefinition[] {
  const colours = itemColours(definition);
  const items = range(colours.length);
  return groupBy(items, (item) => colours[item]).map(([first]) =>
    selected(definition, [first, ...items.toSpliced(first, 1)]),
  );
}

/** Up to a few items every connected matroid, and from there on the simple ones. */
const connectedOfKind = (kind: MatroidKind, n: number): readonly MatroidDefinition[] =>
  n <= MOST_LISTED_ITEMS ? matroidsOfKind(kind, n).filter(isConnected) : simpleMatroids(kind, n);

const known = new Map<string, readonly MatroidDefinition[]>();

/** The matroids of n items in the sweep. Where kinds share one, the first of them stands for all. */
function sweptMatroids(space: Space, n: number): readonly MatroidDefinition[] {
  const [kinds, key] = [kindsIn(space), `${space.kind} ${n}`];
  if (!known.has(key)) {
    const all = kinds.flatMap((kind) => connectedOfKind(kind, n));
    known.set(key, (kinds.length > 1 ? distinct(all) : all).flatMap(withEachFirst));
  }
  return known.get(key) ?? [];
}

/** Every small matroid, fewest items first, with each kind of item in turn last and given a tiny x. */
export function* smallShapes(space: Space): Generator<Draft> {
  for (let n = 2; n <= Math.min(space.maxItems, MOST_SWEPT_ITEMS); n++)
    for (const definition of sweptMatroids(space, n)) yield* reversed([startOn(space, definition, true)]);
}

/** Monotonicity fails where one circuit breaks another, and small matroids have every such pattern. */
function chains(space: Space): Draft[] {
  const swept = range(Math.min(space.maxItems, MOST_LISTED_ITEMS)).flatMap((below) => sweptMatroids(space, below + 1));
  const classical = within(space, classicalOfKind).filter((definition) => itemCount(definition) <= MOST_SWEPT_ITEMS);
  return [...swept, ...classical].map((definition) => startOn(space, definition, false)).sort(fewestItemsFirst);
}

function manyItems(space: Space): Draft[] {
  const counts = [...new Set(MANY_ITEMS.map((n) => Math.min(n + 2 * (space.rank?.[0] ?? 0), space.maxItems)))];
  const ranksBelow = (n: number): number[] =>
    [0, 1, 2].map((step) => Math.max(1, space.rank?.[0] ?? 1) + step).filter((rank) => rank < n);
  // A kind that lacks these uniform matroids would add only weaker forms of them.
  const [kind] = kindsIn(space);
  const definitions = counts.flatMap((n) => ranksBelow(n).map((rank) => alike(kind, n, rank)));
  return reversed(evenAndTiny(space, definitions));
}

export const matroidStarts: FamilyDefinition['starts'] = {
  classical: (space) => evenAndTiny(space, within(space, classicalOfKind)),
  reversed: (space) => reversed(withTinyItem(space, within(space, classicalOfKind))),
  chains,
  'small-shapes': smallShapes,
  'many-items': manyItems,
};
