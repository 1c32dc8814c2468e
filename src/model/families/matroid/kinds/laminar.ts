import { groupBy, leastBy, range, repeat } from '../../../../core/math/arrays.js';
import type { CappedSet } from '../../../instances/model.js';
import type { DefinitionOf, Kind } from './kind.js';
import { remembered } from './remembered.js';

type Laminar = DefinitionOf<'laminar'>;

export const laminar = (n: number, sets: readonly CappedSet[]): Laminar => ({ kind: 'laminar', n, sets });

/** The sets as a forest, by their positions in the list; −1 is none. */
interface Forest {
  /** Every set comes after those that hold it. */
  readonly topDown: readonly number[];
  readonly parent: readonly number[];
  /** For each item, the smallest set that holds it. */
  readonly innermost: readonly number[];
  /** Two sets that meet though neither holds the other. If there are such, the rest means nothing. */
  readonly crossing?: readonly [number, number];
}

function plantForest({ n, sets }: Laminar): Forest {
  const topDown = range(sets.length).sort((left, right) => sets[right].items.length - sets[left].items.length);
  const forest = { topDown, parent: repeat(sets.length, -1), innermost: repeat(n, -1) };
  for (const set of topDown) {
    const holders = new Set(sets[set].items.map((item) => forest.innermost[item]));
    if (holders.size > 1) return { ...forest, crossing: [topDown.findLast((other) => holders.has(other)) ?? set, set] };
    [forest.parent[set] = -1] = holders;
    for (const item of sets[set].items) forest.innermost[item] = set;
  }
  return forest;
}

// A large instance is restricted once for each of its components, which must not cost its whole size each time.
export const forestOf = remembered(plantForest);

/** The connected flats are the sets that are tighter than all above them, and than what lies within them. */
function essentialSets(definition: Laminar): CappedSet[] {
  const { n, sets } = definition;
  const { topDown, parent, innermost } = forestOf(definition);
  const limit = repeat(sets.length, Infinity);
  const limitOf = (set: number): number => (set < 0 ? Infinity : limit[set]);
  for (const set of topDown) limit[set] = Math.min(sets[set].capacity, limitOf(parent[set]));
  const isLoop = (item: number): boolean => limitOf(innermost[item]) === 0;

  const rankWithin = repeat(sets.length, 0);
  for (const set of innermost) if (set >= 0) rankWithin[set]++;
  const loops = range(n).filter(isLoop);
  const flats: CappedSet[] = loops.length > 0 ? [{ items: loops, capacity: 0 }] : [];
  for (const set of topDown.toReversed()) {
    const { items, capacity } = sets[set];
    const binds = capacity < limitOf(parent[set]) && capacity < rankWithin[set];
    if (binds && capacity > 0) flats.push({ items: items.filter((item) => !isLoop(item)), capacity });
    if (parent[set] >= 0) rankWithin[parent[set]] += binds ? capacity : rankWithin[set];
  }
  return flats;
}

/** A set is independent when it has at most the capacity of each of some sets, any two nested or disjoint. */
export const laminarKind: Kind<Laminar> = {
  itemCount: ({ n }) => n,
  emptySet(definition) {
    const { parent, innermost } = forestOf(definition);
    const room = definition.sets.map(({ capacity }) => capacity);
    return {
      add(item) {
        for (let set = innermost[item]; set >= 0; set = parent[set]) if (room[set] === 0) return false;
        for (let set = innermost[item]; set >= 0; set = parent[set]) room[set]--;
        return true;
      },
      remove(item) {
        for (let set = innermost[item]; set >= 0; set = parent[set]) room[set]++;
      },
    };
  },
  flats: essentialSets,
  select(definition, items) {
    const { parent, innermost } = forestOf(definition);
    const members = new Map<number, number[]>();
    items.forEach((old, item) => {
      for (let set = innermost[old]; set >= 0; set = parent[set]) {
        if (!members.get(set)?.push(item)) members.set(set, [item]);
      }
    });
    const sets = [...members]
      .sort(([left], [right]) => left - right)
      .map(([set, held]) => ({ items: held, capacity: definition.sets[set].capacity }))
      .filter((set) => set.capacity < set.items.length);
    // Nested sets of one size have become the same set.
    const alike = groupBy(sets, (set) => `${set.items[0]} ${set.items.length}`);
    return laminar(
      items.length,
      alike.map((same) => leastBy(same, ({ capacity }) => capacity) as CappedSet),
    );
  },
  contract: ({ n, sets }, item) =>
    laminar(
      n,
      sets.map(({ items, capacity }) => ({ items, capacity: capacity - Number(items.includes(item)) })),
    ),
};
