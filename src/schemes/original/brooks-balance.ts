// The balancedness of `hypergraph-brooks`. Beside n Poisson copies of e and its rivals, of total rate L, one more copy
// of e gets 1/(n + 1/2) = 2∫₀¹ s^(2n) ds, or 1/(n + 1) = 2∫₀¹ s^(2n+1) ds if the copies meet pairwise. So e gets
//
//     2 ∫₀¹ [ e^(−L(1 − s²)) − (1 − s) e^(−L + x_e s²) K(s²) ] ds,
//
// where K(t) sums Π (e^(x_f t) − 1) over the sets of rivals that meet pairwise, the empty one included.

import { Allowance } from '../../core/math/allowance.js';
import { repeat, sum } from '../../core/math/arrays.js';
import { decayQuadrature } from '../../core/math/quadrature.js';
import type { Hypergraph } from '../../model/instances/model.js';

type Edges = Hypergraph['edges'];

/** K can have exponentially many terms. Past about a millisecond of work, the harness's own methods are the quicker. */
const MOST_WORK = 50_000;

/** Whether two ascending lists of vertices share one. */
function meet(one: readonly number[], other: readonly number[]): boolean {
  for (let left = 0, right = 0; left < one.length && right < other.length; ) {
    if (one[left] === other[right]) return true;
    if (one[left] < other[right]) left++;
    else right++;
  }
  return false;
}

export function meetPairwise(items: readonly number[], edges: Edges): boolean {
  for (let one = 1; one < items.length; one++)
    for (let other = 0; other < one; other++) if (!meet(edges[items[one]], edges[items[other]])) return false;
  return true;
}

export function brooksBalance({ n, k, edges, rivals }: Hypergraph, x: readonly number[]): number[] | undefined {
  const allowance = new Allowance(MOST_WORK);
  // The integrand falls away from s = 1, at a rate of at most 2L ≤ 2k. Twice that allows for the square in the exponent.
  const { nodes, weights } = decayQuadrature(4 * k);
  const times = nodes.map((node) => (1 - node) ** 2);
  const rateOf = (items: readonly number[]): number => sum(items.map((item) => x[item]));

  /** e^(−x(U)) K(t) for these items U, at each node; the factor keeps it at most 1. Each set counts at its first item. */
  const cliqueSum = (items: readonly number[]): number[] => {
    const rate = rateOf(items);
    allowance.spend(nodes.length + items.length ** 2 / 2);
    if (allowance.exhausted || meetPairwise(items, edges)) return times.map((t) => Math.exp(-rate * (1 - t)));
    const total = repeat(nodes.length, Math.exp(-rate));
    for (let place = 0; place < items.length && !allowance.exhausted; place++) {
      const first = items[place];
      const later = items.slice(place + 1).filter((item) => meet(edges[first], edges[item]));
      const [rest, restAbsent] = [cliqueSum(later), Math.exp(rateOf(later) - rate)];
      for (let node = 0; node < nodes.length; node++)
        total[node] += Math.expm1(x[first] * times[node]) * restAbsent * rest[node];
    }
    return total;
  };

  const balance = repeat(n, 0);
  for (let edge = 0; edge < n; edge++) {
    if (x[edge] === 0) continue;
    const live = rivals[edge].filter((rival) => x[rival] > 0);
    const [cliques, load] = [cliqueSum(live), x[edge] + rateOf(live)];
    if (allowance.exhausted) return undefined;
    const integrand = times.map(
      (t, node) => Math.exp(-load * (1 - t)) - nodes[node] * Math.exp(-x[edge] * (1 - t)) * cliques[node],
    );
    balance[edge] = 2 * sum(integrand.map((value, node) => weights[node] * value));
  }
  return balance;
}
