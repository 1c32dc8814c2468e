import { TOLERANCE } from '../math/interval.js';

// Every implementation of Random rejects the same arguments, so a verdict never depends on which one ran.

/** A number that should be a chance or a weight, and misses that by `excess`. */
export class ChanceError extends RangeError {
  constructor(
    message: string,
    readonly excess: number,
  ) {
    super(message);
  }
}

/** How far a number lies outside [0, 1]; 1 if it is none. */
export const excessOf = (p: number): number => (Number.isFinite(p) ? Math.max(-p, p - 1) : 1);

/** A computed chance may stray from [0, 1] by a floating-point error. */
export function checkChance(p: number): void {
  if (!(p >= -TOLERANCE && p <= 1 + TOLERANCE))
    throw new ChanceError(`random.bernoulli needs a chance in [0, 1], not ${p}`, excessOf(p));
}

export function checkCount(n: number): void {
  if (!Number.isSafeInteger(n) || n < 1) throw new RangeError(`random.integer needs a whole number from 1, not ${n}`);
}

export function checkMean(mean: number): void {
  if (!(mean >= 0 && mean < Infinity))
    throw new RangeError(`a Poisson mean must be finite and at least 0, not ${mean}`);
}

export function checkRates(rates: readonly number[]): void {
  const wrong = rates.findIndex((rate) => !(rate >= 0 && rate < Infinity));
  if (wrong >= 0) throw new RangeError(`random.race needs finite rates of at least 0, not ${rates[wrong]}`);
}

/** The sum of the positive weights; a weight that is a floating-point error below 0 counts as 0. */
export function totalWeight(weights: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < weights.length; index++) {
    const weight = weights[index];
    if (!(weight >= -TOLERANCE && weight < Infinity)) {
      throw new ChanceError(`random.pick needs finite weights of at least 0, not ${weight}`, excessOf(weight));
    }
    if (weight > 0) total += weight;
  }
  if (total === 0) throw new RangeError('random.pick needs a positive weight');
  return total;
}

/**
 * A single draw's chance this near to 0 or 1 is the scheme's floating-point error, as in `bernoulli(weight / rest)` on the last
 * weight, and not a branch that can be held against it.
 */
export const NEGLIGIBLE = 1e-12;
export const isUncertain = (p: number): boolean => p > NEGLIGIBLE && p < 1 - NEGLIGIBLE;
