// An offline policy keeps a fixed subset of every active set, and the best one keeps the subset of most value.

import type { Allowance } from '../../core/math/allowance.js';
import { range, subset } from '../../core/math/arrays.js';
import { overCommonDenominator, sumBig } from '../../core/math/rational.js';
import type { Problem } from '../../model/instances/problem.js';
import { lawOf } from '../../model/law/law-of.js';
import type { Policies } from './best-mixture.js';

export function feasibleSets({ instance, support }: Problem): Uint8Array {
  const fits = new Uint8Array(2 ** support.length).fill(1, 0, 1);
  for (let mask = 1; mask < fits.length; mask++)
    fits[mask] = Number(fits[mask & (mask - 1)] === 1 && instance.fits(subset(support, mask)));
  return fits;
}

/** For each active set, its feasible subset that `isBetter` prefers. */
function bestSubsets(fits: Uint8Array, isBetter: (set: number, other: number) => boolean): Int32Array {
  const kept = new Int32Array(fits.length);
  for (let mask = 1; mask < fits.length; mask++) {
    let best = fits[mask] ? mask : kept[mask & (mask - 1)];
    for (let rest = fits[mask] ? 0 : mask & (mask - 1); rest !== 0; rest &= rest - 1) {
      const candidate = kept[mask ^ (rest & -rest)];
      if (candidate !== best && isBetter(candidate, best)) best = candidate;
    }
    kept[mask] = best;
  }
  return kept;
}

const lowestBit = (mask: number): number => 31 - Math.clz32(mask & -mask);

/** On a problem whose x is positive. */
export function offlinePolicies(problem: Problem): Policies {
  const { x, exactX } = problem;
  const items = range(x.length);
  const fits = feasibleSets(problem);
  const law = lawOf(problem);
  const chances = law.table(items);
  const exactChances = law.exactTable(items);
  const inverses = overCommonDenominator(exactX.map((share) => share.inverse()));

  const policyAt = (prices: Float64Array): Int32Array => {
    const values = prices.map((price, item) => price / x[item]);
    const worth = new Float64Array(fits.length);
    for (let mask = 1; mask < fits.length; mask++) worth[mask] = worth[mask & (mask - 1)] + values[lowestBit(mask)];
    return bestSubsets(fits, (set, other) => worth[set] > worth[other]);
  };
  const exactBalance = (policy: Int32Array, allowance: Allowance): bigint[] => {
    const chanceOfSet = new Map<number, bigint>();
    for (const [mask, set] of policy.entries()) chanceOfSet.set(set, (chanceOfSet.get(set) ?? 0n) + exactChances[mask]);
    const kept = items.map(() => 0n);
    for (const [set, chance] of chanceOfSet) for (const item of subset(items, set)) kept[item] += chance;
    allowance.spend(fits.length * (20 + items.length));
    return kept.map((chance, item) => chance * inverses.numerators[item]);
  };
  return {
    exactX,
    whole: sumBig(exactChances) * inverses.denominator,
    best(prices, allowance) {
      const policy = policyAt(prices);
      const kept = new Float64Array(x.length);
      for (let mask = 1; mask < fits.length; mask++)
        for (let rest = policy[mask]; rest !== 0; rest &= rest - 1) kept[lowestBit(rest)] += chances[mask];
      allowance.spend(100 + (fits.length * x.length) / 2);
      return kept.map((chance, item) => chance / x[item]);
    },
    replayed: (prices, allowance) => exactBalance(policyAt(prices), allowance),
    bestExactly(prices, allowance) {
      const values = prices.map((price, item) => price * inverses.numerators[item]);
      const worth = [0n];
      for (let mask = 1; mask < fits.length; mask++)
        worth.push(fits[mask] ? worth[mask & (mask - 1)] + values[lowestBit(mask)] : 0n);
      return exactBalance(
        bestSubsets(fits, (set, other) => worth[set] > worth[other]),
        allowance,
      );
    },
  };
}
