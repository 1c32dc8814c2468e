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
 */
export interface ShareIntegrand {
  readonly nodes: number;
  /** The quadrature weight times e^(−x_j s). */
  own(item: number): Float64Array;
  rival(item: number): Float64Array;
}

export function shareIntegrand(x: readonly number[], mostRivals: number): ShareIntegrand {
  const { nodes, weights } = decayQuadrature(mostRivals + 1);
  const tabulate = (factor: (mean: number, node: number) => number): ((item: number) => Float64Array) => {
    const table = new Array<Float64Array | undefined>(x.length);
    return (item) => (table[item] ??= Float64Array.from(nodes, (_, node) => factor(x[item], node)));
  };
  return {
    nodes: nodes.length,
    own: tabulate((mean, node) => weights[node] * Math.exp(-mean * nodes[node])),
    rival: tabulate((mean, node) => 1 - nodes[node] * poissonShare(mean * nodes[node])),
  };
}
