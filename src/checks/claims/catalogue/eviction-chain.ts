// `packing-evict`, as the forward equation of its chain. Item j rings at rate x_j ρ_j(t). A ring draws a uniform U and
// removes each kept i with U < p(j→i); then j is added, if it fits, with chance τ_j/(ρ_j free_j).
// docs/theory/packing-evict.md proves that this is at most 1, so that each item gets exactly ψ(1).

import { maximum, range, repeat, subset, sum } from '../../../core/math/arrays.js';
import type { Instance } from '../../../model/instances/model.js';

/** p(j→i): the largest 2a_rj − 1 over the rows that hold both, and at least 0. */
function evictionChance({ columns }: Instance, j: number, i: number): number {
  const { rows, sizes } = columns[j];
  return i === j ? 0 : maximum(rows.map((row, entry) => (columns[i].rows.includes(row) ? 2 * sizes[entry] - 1 : 0)));
}

/** One outcome of a ring's removals, between sets that are given as bit masks. */
export interface Removal {
  readonly from: number;
  readonly to: number;
  readonly chance: number;
  /** Whether the item that rang is absent, and fits beside what is left. */
  readonly isFree: boolean;
}

/** For each item, the outcomes of its ring from every feasible set. */
export function removalsOf(instance: Instance): Removal[][] {
  const items = range(instance.n);
  const fits = range(2 ** instance.n).map((mask) => instance.fits(subset(items, mask)));
  const feasible = range(fits.length).filter((mask) => fits[mask]);
  return items.map((j) => {
    const p = items.map((i) => evictionChance(instance, j, i));
    const cuts = [...new Set([0, ...p, 1])].sort((left, right) => left - right);
    return cuts.slice(1).flatMap((end, place) => {
      const removed = sum(items.map((i) => (p[i] >= end ? 1 << i : 0)));
      return feasible.map((from) => ({
        from,
        to: from & ~removed,
        chance: end - cuts[place],
        isFree: !(from & (1 << j)) && fits[(from & ~removed) | (1 << j)],
      }));
    });
  });
}

export interface EvictionRun {
  /** Each item's balancedness. */
  readonly balances: readonly number[];
  /** The greatest τ_j − ρ_j free_j at the end of a step. Above 0, the rule asks for a chance above 1. */
  readonly shortfall: number;
}

/**
 * Runge and Kutta's classical method, for positive x. The chance is not capped at 1: it can be exactly 1 throughout,
 * and a cap would then bind at the method's trial points, and cost it two orders of accuracy.
 */
export function runEvictionChain(instance: Instance, x: readonly number[], steps: number): EvictionRun {
  const { n, k, columns } = instance;
  const [items, removals] = [range(n), removalsOf(instance)];
  const evictionRates = items.map((i) => sum(items.map((j) => x[j] * evictionChance(instance, j, i))));
  const termsOf = (j: number, t: number, law: readonly number[]): { rho: number; tau: number; free: number } => {
    const psi = -Math.expm1(-2 * k * t) / (2 * k);
    return {
      rho: sum(columns[j].sizes) < 1 / 2 ? 1 / (1 - x[j] * Math.tanh(t)) : 1,
      tau: 1 - 2 * k * psi + evictionRates[j] * psi,
      free: removals[j].reduce((total, { from, chance, isFree }) => total + (isFree ? law[from] * chance : 0), 0),
    };
  };
  const slope = (t: number, law: readonly number[]): number[] => {
    const change = repeat(law.length, 0);
    for (const j of items) {
      const { rho, tau, free } = termsOf(j, t, law);
      const accepted = tau / (rho * free);
      for (const { from, to, chance, isFree } of removals[j]) {
        const flow = x[j] * rho * law[from] * chance;
        const added = isFree ? flow * accepted : 0;
        change[to | (1 << j)] += added;
        change[to] += flow - added;
        change[from] -= flow;
      }
    }
    return change;
  };
  const h = 1 / steps;
  let law = range(2 ** n).map((mask): number => (mask === 0 ? 1 : 0));
  const moved = (length: number, along: readonly number[]): number[] =>
    law.map((chance, mask) => chance + length * along[mask]);
  let shortfall = -Infinity;
  for (let step = 0; step < steps; step++) {
    const first = slope(step * h, law);
    const second = slope((step + 1 / 2) * h, moved(h / 2, first));
    const third = slope((step + 1 / 2) * h, moved(h / 2, second));
    const fourth = slope((step + 1) * h, moved(h, third));
    law = moved(
      h / 6,
      first.map((value, mask) => value + 2 * second[mask] + 2 * third[mask] + fourth[mask]),
    );
    for (const { rho, tau, free } of items.map((j) => termsOf(j, (step + 1) * h, law)))
      shortfall = Math.max(shortfall, tau - rho * free);
  }
  return { balances: items.map((j) => sum(law.filter((_, mask) => mask & (1 << j))) / x[j]), shortfall };
}
