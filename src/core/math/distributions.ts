/** ln Γ(z) for z > 0: Stirling's series, after shifting z to where it is accurate to a double. */
export function logGamma(z: number): number {
  let shifted = z;
  let product = 1;
  for (; shifted < 20; shifted++) product *= shifted;
  const r = 1 / (shifted * shifted);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / shifted;
  return (shifted - 0.5) * Math.log(shifted) - shifted + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

/** e^−λ λ^k / Γ(k + 1), for real k too. */
export function poissonMass(k: number, mean: number): number {
  if (mean === 0) return k === 0 ? 1 : 0;
  return Math.exp(k * Math.log(mean) - mean - logGamma(k + 1));
}

/**
 * The regularised lower incomplete gamma function, by its series of positive terms.
 * Written here because `@stdlib`'s is wrong near x = a from about a = 1000.
 */
export function gammaP(a: number, x: number): number {
  if (x > a + 40 * Math.sqrt(a) + 40) return 1;
  let term = poissonMass(a, x);
  let total = 0;
  for (let step = 1; term > total * 1e-17 || a + step < x; step++) {
    total += term;
    term *= x / (a + step);
  }
  return Math.min(1, total);
}

/** The masses of Binomial(n, p) on 0, ..., n, built outward from the mode so that none underflows early. */
export function binomialMasses(n: number, p: number): number[] {
  const masses = new Array<number>(n + 1).fill(0);
  const mode = Math.min(n, Math.floor((n + 1) * p));
  masses[mode] = 1;
  for (let k = mode; k < n; k++) masses[k + 1] = (masses[k] * (n - k) * p) / ((k + 1) * (1 - p));
  for (let k = mode; k > 0; k--) masses[k - 1] = (masses[k] * k * (1 - p)) / ((n - k + 1) * p);
  const total = masses.reduce((left, right) => left + right);
  return masses.map((mass) => mass / total);
}

/** The chance that at least `count` of some independent events happen. */
export function chanceOfAtLeast(count: number, chances: readonly number[]): number {
  if (count <= 0) return 1;
  if (count > chances.length) return 0;
  const masses = new Float64Array(count + 1);
  masses[0] = 1;
  for (const chance of chances) {
    masses[count] += masses[count - 1] * chance;
    for (let k = count - 1; k > 0; k--) masses[k] += (masses[k - 1] - masses[k]) * chance;
    masses[0] *= 1 - chance;
  }
  return masses[count];
}

/** (1 − e^−L)/L, continuous at 0. */
export const poissonShare = (load: number): number => (load === 0 ? 1 : -Math.expm1(-load) / load);

/** F(k, λ) = E[min(k, Poisson(λ))]/λ, extended to real k by the gamma function, in a form with no cancellation. */
export const slotShare = (k: number, load: number): number =>
  load === 0 ? 1 : 1 - gammaP(k, load) + (k * gammaP(k + 1, load)) / load;
