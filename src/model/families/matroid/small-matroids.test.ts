import { expect, it } from 'vitest';
import { range } from '../../../core/math/arrays.js';
import { spaceOf } from '../../../schemes/plugin/domain.js';
import { MATROID_KINDS } from '../../instances/model.js';
import { whyOutside } from '../../instances/problem.js';
import { leastShareOf, toProblem } from '../common/draft.js';
import { flatsOf } from './definition.js';
import { matroidsOfKind, nonIsomorphic } from './listing.js';
import { isConnected, simpleLinear, simpleMatroids } from './small-matroids.js';
import { smallShapes } from './starts.js';

const counts = (from, to, list) => range(to - from + 1).map((step) => list(from + step).length);

it('lists as many as are known of the 2-connected graphs, the simple binary matroids, and all simple ones', () => {
  expect(counts(3, 8, (n) => simpleMatroids('graphic', n))).toEqual([1, 1, 2, 4, 7, 16]);
  expect(counts(1, 8, (n) => simpleLinear(2, n))).toEqual([1, 1, 2, 3, 5, 10, 20, 42]);
  expect(counts(1, 6, (n) => simpleLinear(5, n))).toEqual([1, 1, 2, 4, 9, 26]);
});

it.each(MATROID_KINDS)('lists the %s matroids that a search of all definitions and renamings finds', (kind) => {
  for (const n of [3, 4, 5, 6]) {
    const expected = matroidsOfKind(kind, n).filter((one) => isConnected(one) && flatsOf(one)[0].capacity > 1);
    const listed = simpleMatroids(kind, n);
    expect([listed.length, nonIsomorphic(listed, n).length]).toEqual([expected.length, expected.length]);
  }
});

it('sweeps in order of size, at points of P whose last item is the tiny one', () => {
  const drafts = [...smallShapes(spaceOf({ family: 'matroid', domain: { kind: 'graphic' } }))];
  const sizes = drafts.map(({ x }) => x.length);
  expect([sizes, sizes.at(-1)]).toEqual([sizes.toSorted(), 8]);
  for (const draft of drafts) {
    expect(whyOutside(toProblem(draft))).toBeUndefined();
    expect(leastShareOf(draft)).toBe(draft.x.length - 1);
  }
});
