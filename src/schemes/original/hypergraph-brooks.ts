import { sum, tabulate } from '../../core/math/arrays.js';
import { poissonMass, poissonShare } from '../../core/math/distributions.js';
import { poissonCounts } from '../parts/poisson-counts.js';
import { defineScheme } from '../plugin/definition.js';
import { perPoint } from '../plugin/per-point.js';
import { brooksBalance, meetPairwise } from './brooks-balance.js';

/** c_k: Algorithm 3's balance, and the gain when n ~ Poisson(k) copies fail to meet pairwise, which has chance 1 − sⁿ. */
export function brooksBound(k: number): number {
  const s = Math.sqrt(k * k - k + 1) / k;
  // The tail that is left out only lowers the bound, by less than a double can show.
  const gains = tabulate(2 * k + 60, (n) => (n < 2 ? 0 : (poissonMass(n, k) * (1 - s ** n)) / ((n + 1) * (2 * n + 1))));
  return poissonShare(k) + sum(gains);
}

const boundOn = perPoint(({ k }: { k: number }) => brooksBound(k));

/**
 * Algorithm 3, with 1/2 taken off the divisor unless the edge's neighbourhood is a clique. Monotone, and better than
 * (1 − e^−k)/k for every k ≥ 2. The point is feasible by the local fractional Brooks theorem of Kelly and Postle, which
 * gives no fast rule for a set. The proof is in docs/theory/hypergraph-brooks.md.
 */
export const hypergraphBrooks = defineScheme({
  name: 'hypergraph-brooks',
  summary: 'Algorithm 3, with a larger share where two rivals are disjoint',
  family: 'hypergraph',
  output: 'point',
  claims: { balance: ({ instance, x }) => boundOn(instance, x), formula: 'c_k > (1 − e^−k)/k', monotone: true },
  structure: { local: true, symmetric: true },
  prepare({ edges, rivals }, x) {
    const drawCounts = poissonCounts(x);
    return (active, random) => {
      const counts = drawCounts(active, random);
      const y = counts.slice();
      for (const edge of active) {
        if (counts[edge] === 0) continue;
        const present: number[] = [];
        let total = counts[edge];
        for (const rival of rivals[edge]) {
          if (counts[rival] === 0) continue;
          present.push(rival);
          total += counts[rival];
        }
        y[edge] = counts[edge] / (meetPairwise(present, edges) ? total : total - 1 / 2);
      }
      return y;
    };
  },
  marginals: brooksBalance,
});
