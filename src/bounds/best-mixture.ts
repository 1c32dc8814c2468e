// Every scheme, offline or online, is a mixture of deterministic policies. The best mixture is an LP with a column for
// each policy, and the policy worth adding is the one that earns most under the LP's prices. Any mixture proves a lower
// bound and any prices an upper one, so doubles only propose both, and the two bounds are worked out in integers.

import type { Allowance } from '../math/allowance.js';
import { compareBig, maximum, range, sum } from '../math/arrays.js';
import { enclosedBy, type Figure } from '../math/figure.js';
import { gcd, larger, ONE, overCommonDenominator, type Rational, ratio, smaller, sumBig } from '../math/rational.js';
import { type CoverColumn, ExactCover } from '../polytope/exact-cover.js';
import { FloatCover, inner } from '../polytope/float-cover.js';

/** The policies of one model on a problem whose x is positive. An item's price is its value times its x. */
export interface Policies {
  readonly exactX: readonly Rational[];
  /** The denominator of every exact balancedness. */
  readonly whole: bigint;
  /** Each item's balancedness under a policy that earns most at these prices, up to floating-point error. */
  best(prices: Float64Array, allowance: Allowance): Float64Array;
  /** The same policy's balancedness, exactly. */
  replayed(prices: Float64Array, allowance: Allowance): bigint[];
  /** The exact balancedness under a policy that earns most, with no error. */
  bestExactly(prices: readonly bigint[], allowance: Allowance): bigint[];
}

export interface Optimum {
  readonly balance: Figure;
  /** Values under which no policy earns more than the upper end of `balance` times v·x, so that no scheme does better. */
  readonly values?: readonly Rational[];
}

interface Policy {
  /** The prices at which it is best; none if it keeps one item and no other. */
  readonly prices?: Float64Array;
  readonly entries: Float64Array;
}

export interface MixtureHint {
  /** The balancedness of `mixture`. */
  readonly lower: number;
  readonly mixture: readonly { readonly weight: number; readonly column: Policy }[];
  /** The share that the best policy earns at `prices`, which sum to 1. */
  readonly upper: number;
  readonly prices: Float64Array;
}

const MOST_ROUNDS = 20_000;
/** Pricing this much of the way to the best prices so far damps the swings of column generation (Wentges). */
const DAMPING = 0.8;
const POOL_COLUMNS_AN_ITEM = 8;
const CLOSE_ENOUGH = 1e-11;
const SCALE = 2 ** 52;

function balanceOf(mixture: MixtureHint['mixture'], n: number): number {
  const totals = range(n).map((item) => sum(mixture.map(({ weight, column }) => weight * column.entries[item])));
  return Math.min(...totals) / sum(mixture.map(({ weight }) => weight));
}

/** Column generation in doubles. */
export function mixtureHint(policies: Policies, allowance: Allowance): MixtureHint {
  const n = policies.exactX.length;
  const units = range(n).map((item): Policy => ({ entries: new Float64Array(n).fill(1, item, item + 1) }));
  const cover = new FloatCover(units);
  let pool = units.slice();
  let [upper, centre] = [1, new Float64Array(n).fill(1 / n)];
  const price = (prices: Float64Array<ArrayBuffer>): Policy => {
    const entries = policies.best(prices, allowance);
    const earned = inner(entries, prices);
    if (earned < upper) [upper, centre] = [earned, prices];
    return { prices, entries };
  };
  for (let round = 0; round < MOST_ROUNDS && (round === 0 || !allowance.exhausted); round++) {
    const positive = cover.prices.map((value) => Math.max(0, value));
    const cost = sum(positive);
    const own = positive.map((value) => value / cost);
    let policy = price(own.map((value, item) => DAMPING * centre[item] + (1 - DAMPING) * value));
    if (cover.gain(policy) <= CLOSE_ENOUGH) policy = price(own);
    if (cover.gain(policy) <= CLOSE_ENOUGH || upper * cost <= 1 + CLOSE_ENOUGH) break;
    if (pool.length > POOL_COLUMNS_AN_ITEM * n)
      pool = pool.toSorted((left, right) => cover.gain(right) - cover.gain(left)).slice(0, pool.length / 2);
    pool.push(policy);
    const pivots = cover.optimise(pool);
    allowance.spend(((pivots + 1) * n * (pool.length + 2 * n)) / 10);
    if (pivots === 0) break;
  }
  const mixture = cover.solution;
  return { lower: balanceOf(mixture, n), mixture, upper, prices: centre };
}

/** The least whole values that have these prices. */
function valuesAt(prices: readonly bigint[], exactX: readonly Rational[]): Rational[] {
  const { numerators } = overCommonDenominator(exactX.map((share) => share.inverse()));
  const values = prices.map((price, item) => price * numerators[item]);
  const divisor = values.reduce(gcd);
  return values.map((value) => ratio(value / divisor));
}

/** Whole numbers in nearly the same proportions. */
export const scaledUp = (reals: ArrayLike<number>): bigint[] => {
  const largest = maximum(reals);
  return Array.from(reals, (real) => BigInt(Math.round((real / largest) * SCALE)));
};

const product = (left: readonly bigint[], right: readonly bigint[]): bigint =>
  sumBig(left.map((entry, index) => entry * right[index]));

/** The best balancedness of any mixture: an enclosure from the hint, which an exact simplex closes if it is affordable. */
export function bestMixture(policies: Policies, allowance: Allowance): Optimum {
  const { exactX, whole } = policies;
  const items = range(exactX.length);
  const hint = mixtureHint(policies, allowance.part(allowance.left / 2));
  const mixed = hint.mixture.map(({ column: { prices, entries } }) =>
    prices ? policies.replayed(prices, allowance) : items.map((item) => (entries[item] > 0 ? whole : 0n)),
  );
  const weights = scaledUp(hint.mixture.map(({ weight }) => weight));
  const totals = items.map((item) => sumBig(mixed.map((entries, policy) => weights[policy] * entries[item])));
  const least = totals.toSorted(compareBig)[0];
  const lower = ratio(least, whole * sumBig(weights));

  let best = { upper: ONE, prices: items.map(() => 1n) };
  const price = (prices: readonly bigint[]): bigint[] => {
    const entries = policies.bestExactly(prices, allowance);
    const upper = ratio(product(entries, prices), whole * sumBig(prices));
    if (upper.lte(best.upper)) best = { upper, prices: prices.slice() };
    return entries;
  };
  const columnOf = (entries: readonly bigint[]): CoverColumn<undefined> => {
    const divisor = entries.reduce(gcd, whole);
    return { rows: items, entries: entries.map((entry) => entry / divisor), cost: whole / divisor };
  };
  const columns = mixed.map(columnOf);
  const cover = new ExactCover(
    items.map(() => ONE),
    () => undefined,
  );
  let isOptimal = false;
  while (!isOptimal && cover.optimise(columns, allowance) && !allowance.exhausted) {
    const divisor = cover.prices.reduce(gcd);
    const column = columnOf(price(cover.prices.map((value) => value / divisor)));
    isOptimal = cover.gain(column) <= 0n;
    columns.push(column);
  }
  if (!isOptimal) price(scaledUp(hint.prices));
  return {
    balance: enclosedBy(smaller(larger(lower, cover.cost.inverse()), best.upper), best.upper),
    values: valuesAt(best.prices, exactX),
  };
}
