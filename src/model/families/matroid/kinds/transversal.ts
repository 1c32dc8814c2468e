import { repeat } from '../../../../core/math/arrays.js';
import type { IndependentSet } from '../../../instances/model.js';
import { searchFlats } from './flat-search.js';
import type { Circuits, DefinitionOf, Kind } from './kind.js';
import { keysOf, numbered } from './labels.js';
import { SharedPlaces } from './shared-places.js';

type Transversal = DefinitionOf<'transversal'>;

export const transversal = (slots: Transversal['slots']): Transversal => ({ kind: 'transversal', slots });

/** A matching, which grows along a shortest augmenting path. `met` has the items that the last search met. */
function emptyMatching({ slots }: Transversal): IndependentSet & { met: number[] } {
  const { lists: choices, labels } = numbered(slots);
  const holder = repeat(labels.length, -1);
  const slotOf = repeat(slots.length, -1);
  const [reachedFrom, reachedIn] = [repeat(labels.length, -1), repeat(labels.length, 0)];
  let search = 0;
  const shiftInto = (free: number): void => {
    for (let slot = free; slot >= 0; ) {
      const item = reachedFrom[slot];
      const vacated = slotOf[item];
      holder[slot] = item;
      slotOf[item] = slot;
      slot = vacated;
    }
  };
  return {
    met: [],
    add(newcomer) {
      search++;
      const queue = [newcomer];
      this.met = queue;
      for (const item of queue) {
        for (const slot of choices[item]) {
          if (reachedIn[slot] === search) continue;
          reachedIn[slot] = search;
          reachedFrom[slot] = item;
          if (holder[slot] < 0) {
            shiftInto(slot);
            return true;
          }
          queue.push(holder[slot]);
        }
      }
      return false;
    },
    remove(item) {
      holder[slotOf[item]] = -1;
      slotOf[item] = -1;
    },
  };
}

/** A search that finds no free slot has met just the items that could give way. */
function alternativesIn(definition: Transversal, independent: readonly number[]): Circuits {
  const matching = emptyMatching(definition);
  for (const item of independent) matching.add(item);
  return {
    of(item) {
      matching.add(item);
      return matching.met.slice(1);
    },
  };
}

/** Each item lists some slots, and a set is independent when its items can each have a slot of their own. */
export const transversalKind: Kind<Transversal> = {
  itemCount: ({ slots }) => slots.length,
  emptySet: emptyMatching,
  flats: (definition) => searchFlats(emptyMatching(definition), keysOf(definition.slots)),
  unlisted: {
    copyKeys: ({ slots }) => keysOf(slots),
    circuitsIn: alternativesIn,
    flow: ({ slots }, amounts, unit) => new SharedPlaces(numbered(slots), amounts, unit, 0n),
  },
  select: ({ slots }, items) => transversal(items.map((item) => slots[item])),
  // Of the item's two slots the others may use either but not both, so the two become one; a lone slot goes.
  // With three or more, the contraction need not be transversal.
  contract({ slots }, item) {
    if (slots[item].length > 2) return undefined;
    const [gone, ...kept] = slots[item].toReversed();
    return transversal(slots.map((list) => [...new Set(list.flatMap((slot) => (slot === gone ? kept : [slot])))]));
  },
};
