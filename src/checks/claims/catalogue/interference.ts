import { range, subset } from '../../../core/math/arrays.js';
import { scaleOf } from '../../../model/instances/problem.js';
import { interferenceOrder, rivalsAmong, weightedSum } from '../../../schemes/original/interference.js';
import { atLeast, atMost, type Claim } from '../../../schemes/plugin/claim.js';

const MOST_LISTED_ITEMS = 14;

/** This project's statements on k-column-sparse packings. The proofs are in docs/theory/packings.md. */
export const INTERFERENCE_CLAIMS: readonly Claim[] = [
  {
    id: 'packing-lemma-a',
    statement: 'A feasible set that has no room for an item interferes with it by at least 1.',
    instances: { family: 'packing', maxItems: 8, maxK: 4 },
    runs: 300,
    test({ instance, x, support }) {
      if (support.length > MOST_LISTED_ITEMS) return undefined;
      const rivals = support.map(
        rivalsAmong(
          instance,
          x.map((share) => share > 0),
        ),
      );
      let least = Infinity;
      for (const mask of range(2 ** support.length)) {
        const set = subset(support, mask);
        if (!instance.fits(set)) continue;
        const isIn = x.map((_, item) => Number(set.includes(item)));
        for (const [place, item] of support.entries())
          if (!isIn[item] && !instance.fits([...set, item])) least = Math.min(least, weightedSum(rivals[place], isIn));
      }
      return least < Infinity
        ? atLeast(least, 1, ['the least interference of a set that blocks', 'the bound'])
        : undefined;
    },
  },
  {
    id: 'packing-lemma-b',
    statement: 'For x in bP, the items have an order in which each has Σ w(i, j) x_i ≤ 2kb over the items before it.',
    instances: { family: 'packing', maxItems: 40, maxK: 6 },
    runs: 300,
    test: ({ instance, x }) =>
      atMost(interferenceOrder(instance, x).largestSum, 2 * instance.k * scaleOf(instance, x), [
        'the largest sum that the order meets',
        '2kb',
      ]),
  },
];
