import { InputError } from '../../core/errors.js';
import { sum } from '../../core/math/arrays.js';
import { binomialMasses, slotShare } from '../../core/math/distributions.js';

const LARGEST = 1e7;

/** F(k, λ) = E[min(k, Poisson(λ))]/λ, for real k too. */
export function F(k: number, lambda: number): number {
  if (!(k >= 1 && k <= LARGEST && lambda >= 0 && lambda <= LARGEST)) {
    throw new InputError(`F needs k from 1 and λ from 0, both at most ${LARGEST}, not k = ${k}, λ = ${lambda}`);
  }
  return slotShare(k, lambda);
}

/** G(k, n, λ) = E[min(k, Binomial(n, λ/n))]/λ: the correlation gap of n like items of which k fit. */
export function G(k: number, n: number, lambda: number): number {
  if (!(Number.isInteger(k) && Number.isInteger(n) && k >= 1 && n >= 1 && n <= LARGEST && lambda >= 0 && lambda <= n)) {
    throw new InputError(
      `G needs whole k and n from 1 to ${LARGEST} and λ from 0 to n, not k = ${k}, n = ${n}, λ = ${lambda}`,
    );
  }
  return lambda === 0 ? 1 : sum(binomialMasses(n, lambda / n).map((mass, count) => mass * Math.min(k, count))) / lambda;
}
