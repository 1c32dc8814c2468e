import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { range, subset, subsetChances, sum } from '../math/arrays.js';
import { enclosedBy, type Figure } from '../math/figure.js';
import { gcd, ONE, overCommonDenominator, type Rational, ratio, smaller, sumBig } from '../math/rational.js';
import { type CoverColumn, ExactCover } from '../polytope/exact-cover.js';
import { solveLp } from '../polytope/glpk.js';

// Every scheme is a mixture of policies that each keep a fixed subset of every active set. The best mixture is an
// LP over policies, and the policy worth adding keeps the subset of most value under the LP's prices.

export interface Optimum {
  readonly balance: Figure;
  /** Values whose correlation gap is the upper end of `balance`, so that no scheme does better. */
  readonly values?: readonly Rational[];
}

const MOST_ROUNDS = 3000;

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

function policyFor(fits: Uint8Array, values: readonly number[]): Int32Array {
  const worth = new Float64Array(fits.length);
  for (let mask = 1; mask < fits.length; mask++) worth[mask] = worth[mask & (mask - 1)] + values[lowestBit(mask)];
  return bestSubsets(fits, (set, other) => worth[set] > worth[other]);
}

export interface OptimumHint {
  /** A mixture reaches this balancedness, up to GLPK's tolerance. */
  readonly lower: number;
  /** The correlation gap of some values, so no scheme exceeds it. */
  readonly upper: number;
  /** The values behind each policy of that mixture. */
  readonly policies: readonly (readonly number[])[];
}

/** Column generation with GLPK, on a problem whose x is positive. */
export function optimumByLp(problem: Problem, fits: Uint8Array, allowance: Allowance): OptimumHint {
  const { x } = problem;
  const items = range(x.length);
  const chances = subsetChances(x);
  let columns = items.map((item) => ({
    values: items.map((other) => Number(other === item)),
    balance: items.map((other) => Number(other === item)),
  }));
  let hint: OptimumHint = { lower: 0, upper: 1, policies: [] };
  let centre = items.map(() => 1 / x.length);
  for (let round = 0; round < MOST_ROUNDS && !allowance.exhausted; round++) {
    const all = range(columns.length);
    const solution = solveLp({
      direction: 'min',
      objective: columns.map(() => 1),
      rows: items.map((item) => ({
        columns: all,
        coefficients: columns.map(({ balance }) => balance[item]),
        relation: '>=',
        bound: 1,
      })),
    });
    if (!solution) break;
    allowance.spend(6000 + 30 * columns.length * x.length + 2 * fits.length * x.length);
    const own = solution.dual.map((price) => Math.max(0, price) / solution.value);
    let { upper } = hint;
    // Pricing halfway to the best prices so far as well damps the swings of column generation.
    const added = [own, own.map((price, item) => (price + centre[item]) / 2)].map((prices) => {
      const values = prices.map((price, item) => price / x[item]);
      const policy = policyFor(fits, values);
      const balance = items.map(() => 0);
      for (let mask = 1; mask < fits.length; mask++)
        for (let rest = policy[mask]; rest !== 0; rest &= rest - 1) balance[lowestBit(rest)] += chances[mask];
      for (const item of items) balance[item] /= x[item];
      const gap = sum(balance.map((share, item) => share * prices[item])) / sum(prices);
      if (gap < upper) [upper, centre] = [gap, prices];
      return { values, balance };
    });
    const used = columns.filter((_, column) => solution.primal[column] > 0);
    hint = { lower: 1 / solution.value, upper, policies: used.map(({ values }) => values) };
    if (
      sum(added[0].balance.map((share, item) => share * own[item])) <= hint.lower + 2e-7 ||
      upper <= hint.lower + 1e-10
    )
      break;
    if (columns.length > 12 * x.length) columns = [...new Set([...used, ...columns.slice(-6 * x.length)])];
    columns.push(...added);
  }
  return hint;
}

/** The best balancedness of any scheme on a problem whose x is positive. GLPK's policies start an exact simplex. */
export function connectedOptimum(problem: Problem, allowance: Allowance): Optimum {
  const { exactX } = problem;
  const items = range(exactX.length);
  const fits = feasibleSets(problem);
  const chances = exactX.reduce(
    (partial, { n, d }) => [...partial.map((chance) => chance * (d - n)), ...partial.map((chance) => chance * n)],
    [1n],
  );
  const whole = sumBig(chances);
  const columnOf = (policy: Int32Array): CoverColumn<undefined> => {
    const chanceOfSet = new Map<number, bigint>();
    for (const [mask, set] of policy.entries()) chanceOfSet.set(set, (chanceOfSet.get(set) ?? 0n) + chances[mask]);
    const kept = items.map(() => 0n);
    for (const [set, chance] of chanceOfSet) for (const item of subset(items, set)) kept[item] += chance;
    allowance.spend(fits.length * (20 + items.length));
    return {
      rows: items,
      entries: kept.map((chance, item) => (chance / exactX[item].n) * exactX[item].d),
      cost: whole,
    };
  };
  const columns = optimumByLp(problem, fits, allowance.part(allowance.left / 2)).policies.map((values) =>
    columnOf(policyFor(fits, values)),
  );
  const cover = new ExactCover(
    items.map(() => ONE),
    () => undefined,
  );
  let [upper, witness] = [ONE, items.map(() => ONE)];
  while (cover.optimise(columns, allowance) && !allowance.exhausted) {
    const { numerators } = overCommonDenominator(
      cover.prices.map((price, item) => ratio(price * exactX[item].d, exactX[item].n)),
    );
    const divisor = numerators.reduce(gcd);
    const values = numerators.map((value) => value / divisor);
    const worth = [0n];
    for (let mask = 1; mask < fits.length; mask++)
      worth.push(fits[mask] ? worth[mask & (mask - 1)] + values[lowestBit(mask)] : 0n);
    const column = columnOf(bestSubsets(fits, (set, other) => worth[set] > worth[other]));
    const gap = ratio(
      sumBig(column.entries.map((entry, item) => entry * cover.prices[item])),
      whole * sumBig(cover.prices),
    );
    if (gap.lte(upper)) [upper, witness] = [gap, values.map((value) => ratio(value))];
    if (cover.gain(column) <= 0n) break;
    columns.push(column);
  }
  return { balance: enclosedBy(smaller(cover.cost.inverse(), upper), upper), values: witness };
}
