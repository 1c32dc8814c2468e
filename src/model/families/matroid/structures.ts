import fc from 'fast-check';
import { range } from '../../../core/math/arrays.js';
import type { CappedSet, MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { coins, integers, listsOf, orderings, selections, weightedOf, weightedValues } from '../common/arbitraries.js';
import type { Space } from '../common/space.js';
import type { Structure } from '../family.js';
import { alike, nestsOf, slotName } from './classical.js';
import { itemCount, selected } from './definition.js';
import { draftOf, kindsIn } from './draft.js';
import { graphic } from './kinds/graphic.js';
import { laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';
import { RankOracle } from './oracle.js';

type Definitions = fc.Arbitrary<MatroidDefinition>;

/** Finding the flats takes time exponential in the number of distinct items, so further ones are copies. */
export const MOST_GENERATED_DISTINCT = 12;

/** Mostly low, where contention is fiercest, and below n if that is possible. */
function ranks(n: number): fc.Arbitrary<number> {
  const most = Math.max(1, n - 1);
  return weightedOf([3, integers(Math.min(2, most), Math.min(4, most))], [2, integers(1, most)]);
}

/** Sets within an interval of items, which is cut in two again and again. Capacities fall on the way down. */
function nestedSets(from: number, size: number, below: number): fc.Arbitrary<CappedSet[]> {
  const most = Math.min(size, below) - 1;
  if (most < 1) return fc.constant([]);
  const capacities = weightedOf([2, ranks(most + 1)], [below === Infinity ? 0.6 : 1.2, fc.constant(undefined)]);
  return fc.tuple(capacities, integers(1, size - 1)).chain(([capacity, cut]) => {
    const own = capacity === undefined ? [] : [{ items: range(size).map((place) => from + place), capacity }];
    return fc
      .tuple(nestedSets(from, cut, capacity ?? below), nestedSets(from + cut, size - cut, capacity ?? below))
      .map(([left, right]) => [...own, ...left, ...right]);
  });
}

/** One list in forty is replaced by that of a loop. */
const withLoops = <T>(entries: fc.Arbitrary<T>, loop: T): fc.Arbitrary<T> =>
  weightedOf([39, entries], [1, fc.constant(loop)]);

const primes = weightedValues([5, 2], [3, 3], [1, 5], [1, 7], [0.5, 101]);

const RANDOM: Readonly<Record<MatroidKind, (n: number) => Definitions>> = {
  uniform: (n) => weightedOf([19, ranks(n)], [1, fc.constant(n)]).map((rank) => uniform(n, rank)),
  laminar: (n) =>
    fc
      .tuple(nestedSets(0, n, Infinity), coins(0.08))
      .map(([sets, hasLoop]) => laminar(n, hasLoop ? [...sets, { items: [0], capacity: 0 }] : sets)),
  graphic: (n) => ranks(n).chain((rank) => listsOf(n, withLoops(selections(rank + 1, 2), [0, 0])).map(graphic)),
  transversal: (n) =>
    ranks(n).chain((rank) =>
      listsOf(n, withLoops(selections(rank, 1, Math.min(3, rank)), [])).map((lists) =>
        transversal(lists.map((slots) => slots.map(slotName).sort())),
      ),
    ),
  linear: (n) =>
    fc.tuple(primes, ranks(n)).chain(([prime, rank]) => {
      const vectors = listsOf(rank, integers(0, prime - 1)).chain((vector) =>
        vector.some(Boolean) ? fc.constant(vector) : integers(0, rank - 1).map((place) => vector.with(place, 1)),
      );
      return listsOf(n, withLoops(vectors, range(rank).fill(0))).map((chosen) => linear(prime, chosen));
    }),
};

/** Renumbered, and filled up to n items with copies. */
function shuffled(definition: MatroidDefinition, n: number): Definitions {
  const count = itemCount(definition);
  return fc.tuple(listsOf(n - count, integers(0, count - 1)), orderings(n)).map(([copies, order]) =>
    selected(
      definition,
      order.map((item) => (item < count ? item : copies[item - count])),
    ),
  );
}

/** One of too high a rank gives way to alike items of the highest. One of too low a rank is left to be completed. */
function withinRank(definition: MatroidDefinition, { rank }: Space): MatroidDefinition {
  const n = itemCount(definition);
  const isTooHigh = rank && new RankOracle(definition).rank(range(n)) > rank[1];
  return isTooHigh ? alike(definition.kind, n, rank[1]) : definition;
}

/** Connected, and of a rank near the least that is asked for. The other shapes reach that only by being completed. */
function ofLeastRank({ maxItems }: Space, kind: MatroidKind, n: number, [least, most]: readonly number[]): Definitions {
  return integers(least, Math.max(least, Math.min(most, least + n, maxItems - 1))).chain((rank) =>
    integers(rank + 1, Math.max(rank + 1, maxItems)).chain((count) =>
      kind === 'laminar'
        ? nestedSets(0, count, rank).map((sets) => laminar(count, [{ items: range(count), capacity: rank }, ...sets]))
        : fc.constant(alike(kind, count, rank)),
    ),
  );
}

function structuresOfKind(space: Space, kind: MatroidKind, n: number): fc.Arbitrary<Structure> {
  const distinct = kind === 'uniform' || kind === 'laminar' ? n : Math.min(n, MOST_GENERATED_DISTINCT);
  const named = nestsOf(kind).filter((definition) => {
    const count = itemCount(definition);
    return count <= Math.min(space.maxItems, n + 1) && 2 * count > n;
  });
  const shaped = (shape: string, definitions: Definitions): fc.Arbitrary<Structure> =>
    definitions
      .chain((definition) => shuffled(definition, Math.max(n, itemCount(definition))))
      .map((definition) => ({ draft: draftOf(space, withinRank(definition, space)), shape }));
  const circuits = integers(Math.ceil(distinct / 2), distinct).map((size) => alike(kind, size, Math.max(1, size - 1)));
  return weightedOf(
    [6, shaped(kind, RANDOM[kind](distinct))],
    [0.6, shaped('rank-one', fc.constant(alike(kind, n, 1)))],
    [1, shaped('circuit', circuits)],
    ...(named.length > 0 ? [[2, shaped('classical', fc.constantFrom(...named))] as const] : []),
    ...(space.rank && space.rank[0] > 1
      ? [[5, shaped('least-rank', ofLeastRank(space, kind, n, space.rank))] as const]
      : []),
  );
}

/** Matroids of about n items, of the space's kind or of any. */
export const matroidStructures = (space: Space, n: number): fc.Arbitrary<Structure> =>
  fc.constantFrom(...kindsIn(space)).chain((kind) => structuresOfKind(space, kind, n));
