// The point of `knapsack-slots` and `knapsack-halves`. Each active item i draws a count N_i, which is c ≥ 1 with chance
// Poisson(w_i x_i; c)/x_i, and all the counted copies compete for k slots. With T_j = Poisson(w_j x_j) + Σ_{i≠j} N_i,
//
//     y_j = E[min(1, k/(T_j + 1))] = ∫₀¹ Pr[at most k − 1 of T_j uniform times come before t] dt.
//
// One slot leaves an integral of a product. More slots need the law of T_j.

import { repeat, sum } from '../../core/math/arrays.js';
import { type ShareIntegrand, shareIntegrand } from '../parts/poisson-counts.js';
import type { ActiveSet, Marginals } from '../plugin/scheme.js';
import { meansOverRivalCounts } from './rival-counts.js';

/** y_j = ∫₀¹ e^(−w_j x_j t) Π_{i≠j} g_i(t) dt, where g_i(t) = 1 − (1 − e^(−w_i x_i t))/x_i. */
function oneSlotShares(weights: readonly number[], x: readonly number[]): (active: ActiveSet) => number[] {
  // The product falls like e^(−t·w(A)), so a heavier set needs finer nodes. Each doubling of w(A) has its table.
  const integrands: ShareIntegrand[] = [];
  return (active) => {
    const doublings = Math.max(3, Math.ceil(Math.log2(sum(active.map((item) => weights[item])))));
    integrands[doublings] ??= shareIntegrand(x, 2 ** doublings, weights);
    const { nodes, own, rival } = integrands[doublings];
    const product = repeat(nodes, 1);
    for (const item of active) {
      const g = rival(item);
      for (let node = 0; node < nodes; node++) product[node] *= g[node];
    }
    const y = repeat(x.length, 0);
    for (const item of active) {
      const [decay, g] = [own(item), rival(item)];
      let integral = 0;
      for (let node = 0; node < nodes; node++) integral += (decay[node] * product[node]) / g[node];
      y[item] = Math.min(1, integral);
    }
    return y;
  };
}

/** Up to here the law of T_j below k is shorter than that of one count, which has some 18 terms in double precision. */
const FEW_SLOTS = 16;

/** For weights of at most 1. */
export function slotShares(k: number, weights: readonly number[], x: readonly number[]): Marginals {
  if (k > FEW_SLOTS) {
    // By way of the share that is lost, so that floating-point error cannot take y above 1.
    const lossOn = meansOverRivalCounts((count) => Math.max(0, 1 - k / (count + 1)), Infinity, weights, x);
    return (active) => {
      const y = lossOn(active);
      for (const item of active) y[item] = 1 - y[item];
      return y;
    };
  }
  const oneSlot = oneSlotShares(weights, x);
  if (k === 1) return oneSlot;
  // min(1, k/(T + 1)) is k times the share of one slot, less an excess that is 0 from T = k − 1 on.
  const excessOn = meansOverRivalCounts((count) => k / (count + 1) - 1, k - 1, weights, x);
  return (active) => {
    const [y, excess] = [oneSlot(active), excessOn(active)];
    for (const item of active) y[item] = Math.min(1, k * y[item] - excess[item]);
    return y;
  };
}
