import { sum } from '../../../core/math/arrays.js';
import { divide, ratio } from '../../../core/math/rational.js';
import type { ExactRow } from '../../../model/instances/model.js';
import type { Problem } from '../../../model/instances/problem.js';
import { atLeast, atMost, type Claim } from '../../../schemes/plugin/claim.js';
import { coverNumber, someVertices } from './shared.js';

/** The theorem is for k ≥ 2, and one row is a special case of two. */
const sparsity = ({ instance }: Problem): number => Math.max(2, instance.k);

/** β_rj = Σ x_i min(1, a_ri/(1 − a_rj)) over the row's other items, for the item at this place. */
function rowBlocking({ items, sizes, capacity }: ExactRow, place: number, x: readonly number[]): number {
  const room = capacity - sizes[place];
  const shareOfRoom = (size: bigint): number => (size === 0n ? 0 : size >= room ? 1 : divide(size, room));
  return sum(items.map((item, other) => (other === place ? 0 : x[item] * shareOfRoom(sizes[other]))));
}

/** The least b_j = x_j + Σ_r β_rj over the support. */
export function leastBlocking({ instance, x, support }: Problem): number {
  const { exact, columns } = instance;
  const blocking = (j: number): number =>
    x[j] + sum(columns[j].rows.map((row) => rowBlocking(exact[row], exact[row].items.indexOf(j), x)));
  return Math.min(...support.map(blocking));
}

/** The natural LP's integrality gap. The proofs are in docs/theory/packing-gap.md. */
export const PACKING_GAP_CLAIMS: readonly Claim[] = [
  {
    id: 'packing-integrality-gap',
    statement: 'For k ≥ 2, the natural LP of a k-column-sparse packing has integrality gap at most 2k − 1.',
    instances: { family: 'packing', maxItems: 10, maxK: 4 },
    runs: 150,
    // By LP duality it holds for all values exactly when every x, divided by 2k − 1, lies in P_I.
    test: (problem) =>
      atMost(
        coverNumber(problem, () => ratio(1, 2 * sparsity(problem) - 1)),
        1,
        ['the weight of feasible sets that covers x/(2k − 1)', 'the bound'],
      ),
  },
  {
    id: 'packing-gap-row',
    statement: 'In a row of load at most 1, Σ x_j (β_j + m_j x_j + e_j) ≤ 2 Σ x_j.',
    instances: { family: 'knapsack', maxItems: 12 },
    runs: 200,
    test({ instance: { rows, exact }, x }) {
      const terms = rows[0].sizes.map(
        (a, j) => x[j] * (rowBlocking(exact[0], j, x) + Math.min(1, 2 * a) * x[j] + Math.max(0, 2 * a - 1)),
      );
      return atMost(sum(terms), 2 * sum(x), ['Σ x_j (β_j + m_j x_j + e_j)', '2 Σ x_j']);
    },
  },
  {
    id: 'packing-gap-item',
    statement: 'An item whose rows can give it b > 2k − 1 has (k − 1) x (Mx + E − 1 − x) ≥ 2(σx − 1).',
    instances: { family: 'packing', maxItems: 8, maxK: 6 },
    runs: 200,
    test(problem) {
      const { instance, x, support } = problem;
      const k = sparsity(problem);
      return support.flatMap((j) => {
        const [share, { sizes }] = [x[j], instance.columns[j]];
        // This is the most that b_j can be, whatever else is in its rows.
        const loadBound = share + sum(sizes.map((a) => (1 - a * share) / (1 - a)));
        if (!(share < 1 && loadBound > 2 * k - 1)) return [];
        const M = sum(sizes.map((a) => Math.min(1, 2 * a)));
        const E = 2 * sum(sizes) - M;
        return atLeast((k - 1) * share * (M * share + E - 1 - share), 2 * (sum(sizes) * share - 1));
      });
    },
  },
  {
    id: 'packing-gap-vertex',
    statement: 'For k ≥ 2, at a vertex of P some item with x_j > 0 has b_j ≤ 2k − 1.',
    instances: { family: 'packing', maxItems: 10, maxK: 4 },
    runs: 100,
    test: (problem) =>
      someVertices(problem.instance, problem.random).map((vertex) =>
        atMost(leastBlocking(vertex), 2 * sparsity(problem) - 1, ['the least b_j at a vertex', '2k − 1']),
      ),
  },
];
