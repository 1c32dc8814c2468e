import { repeat } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import { decayQuadrature } from '../../core/math/quadrature.js';
import type { Random } from '../../core/random/random.js';
import type { ActiveSet } from '../plugin/scheme.js';

/** Steps 1 and 2 of Algorithm 3: thin at rate (1 − e^−x)/x, then draw Poisson(x) given that it is at least 1. */
export function poissonCounts(x: readonly number[]): (active: ActiveSet, random: Random) => number[] {
  const survival = x.map(poissonShare);
  return (active, random) => {
    const counts = repeat(x.length, 0);
    for (const item of active) if (random.bernoulli(survival[item])) counts[item] = random.positivePoisson(x[item]);
    return counts;
  };
}

/** Algorithm 4: the counts drawn directly, which has the law of R(x) followed by `poissonCounts`. */
export const directCounts = (x: readonly number[], random: Random): number[] => x.map((mean) => random.poisson(mean));

/**
 * With s = 1 − t, an active item's count has the generating function G(s) = 1 − (1 − e^−xs)/x, and
 * E[q_j / (q_j + its rivals' counts)] = ∫₀¹ e^(−x_j s) ∏ G_rival(s) ds. Both factors are tabulated at the nodes.
 * For an item of weight w ≤ 1, whose count has mean w·x over the active set too, read ws for s.
 */
export interface ShareIntegrand {
  readonly nodes: number;
  /** The quadrature weight times e^(−x_j s). */
  own(item: number): Float64Array;
  rival(item: number): Float64Array;
}

export function shareIntegrand(
  x: readonly number[],
  mostRivals: number,
  itemWeights?: readonly number[],
): ShareIntegrand {
  const { nodes, weights } = decayQuadrature(mostRivals + 1);
  const tabulate = (factor: (mean: number, s: number, node: number) => number): ((item: number) => Float64Array) => {
    const table = new Array<Float64Array | undefined>(x.length);
    return (item) =>
      (table[item] ??= Float64Array.from(nodes, (s, node) => factor(x[item], (itemWeights?.[item] ?? 1) * s, node)));
  };
  return {
    nodes: nodes.length,
    own: tabulate((mean, s, node) => weights[node] * Math.exp(-mean * s)),
    rival: tabulate((mean, s) => 1 - s * poissonShare(mean * s)),
  };
}
