import fc from 'fast-check';
import { repeat, sum } from '../../../core/math/arrays.js';
import { integers, listsOf, orderings, weightedOf } from '../common/arbitraries.js';
import { type Draft, GRID } from '../common/draft.js';
import { TINY_SHARES } from '../common/drafts.js';
import { definitionOf } from './draft.js';
import { RankOracle } from './oracle.js';

/**
 * Points of the base polytope, as mixtures of greedy bases. In a third of them one item comes last in every order
 * but one, which has a tiny weight: that item is then nearly always spanned.
 */
export function basePoints(structure: Draft): fc.Arbitrary<number[]> {
  const n = structure.x.length;
  const mix = (orders: readonly number[][], weights: readonly number[]): number[] => {
    const oracle = new RankOracle(definitionOf(structure));
    const x = repeat(n, 0);
    for (const [index, order] of orders.entries()) for (const item of oracle.basis(order)) x[item] += weights[index];
    return x;
  };
  const tinyWeights = weightedOf([2, fc.constant(0)], [1, fc.constantFrom(...TINY_SHARES)]);
  return integers(2, Math.min(8, n + 1))
    .chain((count) => fc.tuple(listsOf(count, orderings(n)), listsOf(count, integers(1, 2)), tinyWeights))
    .map(([drawn, parts, tiny]) => {
      // Each order is turned to begin with another item, so that few items are left with x = 0.
      const orders = drawn.map((order, index) => [drawn[0][index % n], ...order]);
      const weights = parts.map((part) => Math.floor(((GRID - tiny) / sum(parts)) * part));
      if (tiny === 0) return mix(orders, weights);
      const last = drawn[0][n - 1];
      const lastInAll = orders.map((order) => [...order.filter((item) => item !== last), last]);
      return mix([...lastInAll, [last, ...drawn[0]]], [...weights, tiny]);
    });
}
