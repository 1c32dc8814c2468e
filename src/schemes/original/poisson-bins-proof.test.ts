// The last step of the proof that `knapsack-poisson-bins` is 0.3638-balanced: inequalities (I) and (II) of
// docs/theory/knapsack-bins.md, for every λ in [0, 2]. A number is an integer count of 1/UNIT, small enough that doubles hold
// every product exactly. Each left side is rounded down, so no arithmetic error can make the check pass.
import { expect, it } from 'vitest';
import { range } from '../../core/math/arrays.js';
import { knapsackPoissonBins } from './knapsack-poisson-bins.js';

const UNIT = 2 ** 26;
/** The width of a range of λ that is checked as one. */
const STEP = UNIT / 4096;
/** The sums stop here. Their terms are not negative, so that only lowers them. */
const MOST_COPIES = 12;
/** From this s on, the term in μ reaches the bound alone. */
const LARGEST_S = 4.5 * UNIT;

/** Pairs (λ, μ), joined by lines. The proof needs only μ ≥ 0, so they are not trusted. */
const PRICES = [
  [0, 0.122],
  [1, 0.122],
  [1.1, 0.152],
  [1.2, 0.164],
  [1.3, 0.1682],
  [1.4, 0.1698],
  [1.5, 0.17],
  [2, 0.166],
];

function priceAt(lambda: number): number {
  const next = PRICES.findIndex(([knot]) => knot * UNIT > lambda);
  const [[from, low], [to, high]] = [PRICES[next - 1], PRICES[next]];
  return Math.round(UNIT * (low + ((high - low) * (lambda / UNIT - from)) / (to - from)));
}

/** ⌊left·right/divisor⌋. Up to 2⁵² the product is exact, and the quotient cannot round up to a whole number. */
function scaled(left: number, right: number, divisor = UNIT): number {
  if (left * right > 2 ** 52) throw new RangeError(`${left} × ${right} is not exact in a double`);
  return Math.floor((left * right) / divisor);
}

/** Lower bounds on the Poisson masses, from e^−λ ≥ (1 − λ/2⁴⁰)^(2⁴⁰), in 100 binary places. */
function poissonMasses(lambda: number): number[] {
  const [one, unit, mean] = [1n << 100n, BigInt(UNIT), BigInt(lambda)];
  let mass = one - (mean * one) / (unit << 40n);
  for (let squarings = 0; squarings < 40; squarings++) mass = (mass * mass) / one;
  return range(MOST_COPIES + 1).map((n) => {
    if (n > 0) mass = (mass * mean) / (unit * BigInt(n));
    return Number((mass * unit) / one);
  });
}

/** Whether a falling function plus a rising one reaches the target all over [from, to], by bisection. */
function reaches(
  falling: (at: number) => number,
  rising: (at: number) => number,
  target: number,
  from: number,
  to: number,
): boolean {
  if (falling(to) + rising(from) >= target) return true;
  const middle = Math.floor((from + to) / 2);
  return (
    middle > from && reaches(falling, rising, target, from, middle) && reaches(falling, rising, target, middle, to)
  );
}

/** Both inequalities on [λ, λ + STEP]. A share falls with λ and a load rises, so each is taken at its worse end. */
function holdsFrom(lambda: number, bound: number): boolean {
  const masses = poissonMasses(lambda + STEP);
  const price = priceAt(lambda);
  const target = bound + price - scaled(price, lambda, 2 * UNIT);

  const shareApart = (s: number): number => {
    const bins = Math.max(2 * UNIT, UNIT + Math.ceil(1.5 * s));
    return masses.reduce((total, mass, n) => total + scaled(mass, UNIT, n * UNIT + bins), 0);
  };
  const first =
    price >= 0 &&
    scaled(price, LARGEST_S) >= target &&
    reaches(shareApart, (s) => scaled(price, s), target, UNIT / 2, LARGEST_S);

  const shareAtHalf = shareApart(UNIT / 2);
  const halfPrice = scaled(price, lambda, 2 * UNIT);
  // (II) is linear in ρ between 0, 1/12, 1/11, ..., 1/2, and rises from there, so these corners are enough.
  const corners = [[0, 1], ...range(MOST_COPIES - 1).map((index) => [1, index + 2])];
  const second = corners.every(([top, bottom]) => {
    const gains = masses.map((mass, n) =>
      scaled(mass, n === 1 ? bottom : Math.max(0, bottom - n * top), bottom * (n + 1) * (n + 2)),
    );
    const share = (w: number): number => {
      let gain = 0;
      for (let n = MOST_COPIES; n >= 1; n--) gain = scaled(gain + gains[n], UNIT - w);
      return shareAtHalf + gain;
    };
    return reaches(share, (w) => scaled(halfPrice, w + scaled(UNIT - w, top, bottom)), target, 0, UNIT);
  });
  return first && second;
}

/** The least λ at which the check fails for this balance, if there is one. */
const firstFailure = (balance: number): number | undefined =>
  range((2 * UNIT) / STEP)
    .map((index) => (index * STEP) / UNIT)
    .find((lambda) => !holdsFrom(lambda * UNIT, Math.ceil(balance * UNIT) + 1));

it('proves the balance that the scheme claims', () => {
  expect(firstFailure(knapsackPoissonBins.claims.balance as number)).toBeUndefined();
});

it('cannot prove 0.36385, which is false', () => {
  expect(firstFailure(0.36385)).toBeGreaterThan(1);
});
