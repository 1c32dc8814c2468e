// Any mixture of policies proves a lower bound on the best balancedness, and any prices prove an upper one. Doubles only
// propose the two, and both bounds are worked out in integers.

import type { Allowance } from '../../core/math/allowance.js';
import { compareBig, maximum, range, sum } from '../../core/math/arrays.js';
import { enclosedBy, type Figure } from '../../core/math/figure.js';
import { scaledSolution } from '../../core/math/linear-system.js';
import { divide, gcd, ONE, overCommonDenominator, type Rational, ratio, sumBig } from '../../core/math/rational.js';
import { type CoverColumn, ExactCover } from '../../model/polytope/exact-cover.js';
import { mixtureHint, type Policies } from './best-mixture.js';

export interface Optimum {
  readonly balance: Figure;
  /** Values under which no policy earns more than the upper end of `balance` times v·x, so that no scheme does better. */
  readonly values?: readonly Rational[];
}

const SCALE = 2 ** 52;
/** To narrow an enclosure by less is not worth another pass in integers. */
const NEGLIGIBLE = 1e-10;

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

/** A quotient that is not reduced, since the gcd of such long numbers would take most of the time. */
interface Quotient {
  readonly top: bigint;
  readonly bottom: bigint;
}

const isBelow = (left: Quotient, right: Quotient): boolean => left.top * right.bottom < right.top * left.bottom;
const isProposal = (numbers: readonly bigint[] | undefined): numbers is bigint[] =>
  numbers?.every((value) => value >= 0n) === true;

/** The best bounds that the weights and prices proposed so far prove. */
class Enclosure {
  private lower: Quotient = { top: 0n, bottom: 1n };
  private upper: Quotient = { top: 1n, bottom: 1n };
  private prices: readonly bigint[];

  constructor(
    private readonly policies: Policies,
    private readonly allowance: Allowance,
  ) {
    this.prices = policies.exactX.map(() => 1n);
  }

  get isClosed(): boolean {
    return !isBelow(this.lower, this.upper);
  }

  get optimum(): Optimum {
    const upper = ratio(this.upper.top, this.upper.bottom);
    const lower = this.isClosed ? upper : ratio(this.lower.top, this.lower.bottom);
    return { balance: enclosedBy(lower, upper), values: valuesAt(this.prices, this.policies.exactX) };
  }

  exceeds(bound: number): boolean {
    return divide(this.upper.top, this.upper.bottom) > bound;
  }

  raise(lower: Quotient): void {
    if (isBelow(this.lower, lower)) this.lower = lower;
  }

  mix(balances: readonly (readonly bigint[])[], weights: readonly bigint[]): void {
    const totals = this.prices.map((_, item) =>
      sumBig(balances.map((balance, policy) => weights[policy] * balance[item])),
    );
    this.raise({ top: totals.sort(compareBig)[0], bottom: this.policies.whole * sumBig(weights) });
  }

  /** Returns the balancedness under the best policy. */
  price(prices: readonly bigint[]): bigint[] {
    const balance = this.policies.bestExactly(prices, this.allowance);
    const upper = { top: product(balance, prices), bottom: this.policies.whole * sumBig(prices) };
    if (!isBelow(this.upper, upper)) [this.upper, this.prices] = [upper, prices];
    return balance;
  }
}

/** Solves the hint's basis exactly, if that is affordable. It is nearly always the optimal one. */
function tryBasis(
  bounds: Enclosure,
  mixed: readonly bigint[][],
  tight: readonly number[],
  whole: bigint,
  allowance: Allowance,
): boolean {
  // Each item is scaled to its own denominator. That of one which comes early is far shorter than `whole`.
  const divisors = tight.map((item) => mixed.reduce((divisor, balance) => gcd(divisor, balance[item]), whole));
  const words = sum(divisors.map((divisor) => (whole / divisor).toString(16).length / 16));
  const work = (tight.length ** 3 * (1 + words / 4) ** 1.5) / 2;
  if (work > allowance.left) return false;
  allowance.spend(work);
  const byPolicy = mixed.map((balance) => tight.map((item, row) => balance[item] / divisors[row]));
  const weights = scaledSolution(
    divisors.map((divisor, row) => [...byPolicy.map((entries) => entries[row]), whole / divisor]),
  );
  const prices = scaledSolution(byPolicy.map((entries) => [...entries, 1n]));
  if (isProposal(weights)) bounds.mix(mixed, weights);
  const priceOf = (row: number): bigint => (row < 0 ? 0n : (prices as bigint[])[row] * (whole / divisors[row]));
  if (isProposal(prices)) bounds.price(mixed[0].map((_, item) => priceOf(tight.indexOf(item))));
  return true;
}

/** Column generation in integers, for when doubles could not tell the policies apart. */
function trySimplex(bounds: Enclosure, mixed: readonly bigint[][], whole: bigint, allowance: Allowance): void {
  const rows = range(mixed[0].length);
  const columnOf = (entries: readonly bigint[]): CoverColumn<undefined> => {
    const divisor = entries.reduce(gcd, whole);
    return { rows, entries: entries.map((entry) => entry / divisor), cost: whole / divisor };
  };
  const cover = new ExactCover(
    rows.map(() => ONE),
    () => undefined,
  );
  const betterPolicy = (): CoverColumn<undefined> | undefined => {
    const column = allowance.exhausted ? undefined : columnOf(bounds.price(cover.prices.slice()));
    return column && cover.gain(column) > 0n ? column : undefined;
  };
  cover.generate(mixed.map(columnOf), betterPolicy, allowance);
  const { n, d } = cover.cost;
  bounds.raise({ top: d, bottom: n });
}

/** The best balancedness of any mixture: a fraction where the work allows, and else the enclosure that the hint proves. */
export function provenMixture(policies: Policies, allowance: Allowance): Optimum {
  const { whole } = policies;
  const { mixture, tight, prices, upper } = mixtureHint(policies, allowance.part(allowance.left / 2));
  const mixed = mixture.map(({ column }) =>
    column.prices
      ? policies.replayed(column.prices, allowance)
      : Array.from(column.entries, (entry) => BigInt(entry) * whole),
  );
  const bounds = new Enclosure(policies, allowance);
  if (tryBasis(bounds, mixed, tight, whole, allowance) && !bounds.isClosed) trySimplex(bounds, mixed, whole, allowance);
  if (!bounds.isClosed) {
    bounds.mix(mixed, scaledUp(mixture.map(({ weight }) => weight)));
    if (bounds.exceeds(upper + NEGLIGIBLE)) bounds.price(scaledUp(prices));
  }
  return bounds.optimum;
}
