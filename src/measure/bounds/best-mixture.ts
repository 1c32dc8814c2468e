// Every scheme, offline or online, is a mixture of deterministic policies. The best mixture is an LP with a column for
// each policy, and the policy worth adding is the one that earns most under the LP's prices.

import type { Allowance } from '../../core/math/allowance.js';
import { range, sum } from '../../core/math/arrays.js';
import type { Rational } from '../../core/math/rational.js';
import { FloatCover, inner } from '../../model/polytope/float-cover.js';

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

interface Policy {
  /** The prices at which it is best; none if it keeps one item and no other. */
  readonly prices?: Float64Array;
  readonly entries: Float64Array;
}

export interface MixtureHint {
  /** The balancedness of `mixture`. */
  readonly lower: number;
  readonly mixture: readonly { readonly weight: number; readonly column: Policy }[];
  /** The items that get no more than `lower`. */
  readonly tight: readonly number[];
  /** The share that the best policy earns at `prices`, which sum to 1. */
  readonly upper: number;
  readonly prices: Float64Array;
}

const MOST_ROUNDS = 20_000;
/** Pricing this much of the way to the best prices so far damps the swings of column generation (Wentges). */
const DAMPING = 0.8;
const POOL_COLUMNS_AN_ITEM = 8;
const CLOSE_ENOUGH = 1e-11;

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
  return { lower: balanceOf(mixture, n), mixture, tight: cover.tightRows, upper, prices: centre };
}
