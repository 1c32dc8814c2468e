import { repeat } from '../../../math/arrays.js';
import { searchFlats } from './flat-search.js';
import type { DefinitionOf, IndependentSet, Kind } from './kind.js';
import { keysOf, numbered } from './labels.js';

type Transversal = DefinitionOf<'transversal'>;

export const transversal = (slots: Transversal['slots']): Transversal => ({ kind: 'transversal', slots });

/** A matching, which grows along a shortest augmenting path. */
function emptyMatching({ slots }: Transversal): IndependentSet {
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
    add(newcomer) {
      search++;
      const queue = [newcomer];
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

/** Each item lists some slots, and a set is independent when its items can each have a slot of their own. */
export const transversalKind: Kind<Transversal> = {
  itemCount: ({ slots }) => slots.length,
  emptySet: emptyMatching,
  flats: (definition) => searchFlats(emptyMatching(definition), keysOf(definition.slots)),
  select: ({ slots }, items) => transversal(items.map((item) => slots[item])),
  // Of the item's two slots the others may use either but not both, so the two become one; a lone slot goes.
  // With three or more, the contraction need not be transversal.
  contract({ slots }, item) {
    if (slots[item].length > 2) return undefined;
    const [gone, ...kept] = slots[item].toReversed();
    return transversal(slots.map((list) => [...new Set(list.flatMap((slot) => (slot === gone ? kept : [slot])))]));
  },
};
