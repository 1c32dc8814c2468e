import { sum } from '../../../core/math/arrays.js';
import { poissonShare } from '../../../core/math/distributions.js';
import type { Hypergraph, Knapsack } from '../../../model/instances/model.js';
import { meetPairwise } from '../../../schemes/original/brooks-balance.js';
import { slotShares } from '../../../schemes/original/slot-shares.js';
import { atMost, type Claim, whole } from '../../../schemes/plugin/claim.js';

/** Lemmas for the schemes that draw Poisson copies, from docs/theory/small-knapsacks.md and hypergraph-brooks.md. */
export const POISSON_COPY_CLAIMS: readonly Claim[] = [
  {
    id: 'knapsack-slots-bounds',
    statement: 'With k slots and weights w ≤ 1, Σ w_j y_j ≤ k. With one, y_j ≤ (1 − e^−W)/W, where the others weigh W.',
    instances: { family: 'knapsack', maxItems: 30 },
    parameters: { k: whole(1, 20) },
    runs: 100,
    test({ instance, x, support, parameters: { k } }) {
      const w = (instance as Knapsack).sizes.map((size) => Math.min(1, size));
      const [one, many] = [1, k].map((slots) => slotShares(slots, w, x)(support));
      const total = sum(support.map((j) => w[j]));
      const weightOf = (y: ArrayLike<number>): number => sum(support.map((j) => w[j] * y[j]));
      return [
        atMost(weightOf(one), 1, ['Σ w_j y_j', 'one slot']),
        atMost(weightOf(many), k, ['Σ w_j y_j', 'k']),
        ...support.map((j) => atMost(one[j], poissonShare(total - w[j]), [`y_${j}`, '(1 − e^−W)/W'])),
      ];
    },
  },
  {
    id: 'hypergraph-meeting-pairs',
    statement: 'For any family U of edges that meet one edge, Σ x_f x_g ≤ (k − 1) x(U) + 1 over its pairs that meet.',
    instances: { family: 'hypergraph', maxItems: 16, maxK: 5 },
    runs: 150,
    test({ instance, x, support, random }) {
      const { edges, rivals, k } = instance as Hypergraph;
      return support.flatMap((edge) => {
        const all = [edge, ...rivals[edge]];
        return [all, all.filter(() => random.bernoulli(0.75))].map((U) =>
          atMost(
            sum(U.flatMap((f) => U.map((g) => (meetPairwise([f, g], edges) ? x[f] * x[g] : 0)))),
            (k - 1) * sum(U.map((f) => x[f])) + 1,
            ['the weight of the pairs that meet', '(k − 1) x(U) + 1'],
          ),
        );
      });
    },
  },
];
