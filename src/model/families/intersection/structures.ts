import fc from 'fast-check';
import { maximum, repeat } from '../../../core/math/arrays.js';
import { coins, integers, listsOf, orderings, weightedOf } from '../common/arbitraries.js';
import type { Space, Structure } from '../family.js';
import { APART, type ConstraintDraft, draftOfParts, partFrom, spacesOf, withItems } from './parts.js';

/** A structure of the constraint's family on just n items, in any order. Items that it lacks are copies, or stand apart. */
const spreadOver = (n: number, { draft }: Structure, space: Space): fc.Arbitrary<ConstraintDraft> => {
  const count = draft.x.length;
  return fc
    .tuple(listsOf(n - count, integers(0, count - 1)), coins(0.5), orderings(n))
    .map(([copies, areApart, order]) => {
      const items = order.map((item) => (item < count ? item : areApart ? APART : copies[item - count]));
      return withItems(partFrom(draft, space.graph), items, space);
    });
};

/** A structure of each constraint, on all of the items or on only some. */
export function intersectionStructures(space: Space, n: number): fc.Arbitrary<Structure> {
  const spaces = spacesOf(space);
  const counts = weightedOf([2, fc.constant(n)], [1, integers(Math.ceil(n / 2), n)]);
  return fc
    .tuple(...spaces.map((own) => counts.chain((count) => own.family.structures(own, count))))
    .chain((structures) => {
      const most = maximum(structures.map(({ draft }) => draft.x.length));
      return fc
        .tuple(...structures.map((structure, place) => spreadOver(most, structure, spaces[place])))
        .map((parts) => ({ draft: draftOfParts(space, parts, repeat(most, 0)), shape: structures[0].shape }));
    });
}
