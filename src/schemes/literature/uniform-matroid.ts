import { logGamma } from '../../core/math/distributions.js';
import { choose } from '../../core/random/random.js';
import { EQUAL_SIZES, placesIn } from '../parts/domains.js';
import { defineScheme } from '../plugin/definition.js';

function matroidBalance(n: number, r: number): number {
  if (n <= r) return 1;
  const logChoose = logGamma(n + 1) - logGamma(r + 1) - logGamma(n - r + 1);
  return 1 - Math.exp(logChoose + (n + 1 - r) * Math.log1p(-r / n) + r * Math.log(r / n));
}

/** Kashaev and Santiago's optimal scheme for the uniform matroid of rank r. Monotone. */
export const uniformMatroid = defineScheme({
  name: 'uniform-matroid',
  summary: 'keep r items, favouring small x, for sizes 1/r (Kashaev, Santiago)',
  family: 'knapsack',
  domain: EQUAL_SIZES,
  output: 'set',
  claims: {
    balance: ({ instance }) => matroidBalance(instance.n, placesIn(instance)),
    formula: '1 − C(n,r)(1 − r/n)^(n+1−r)(r/n)^r',
    monotone: true,
  },
  structure: { symmetric: true },
  /**
   * An r-subset B has chance (mean of 1 − x on B + mean of x on A∖B)/C(|A|, r). To draw it without listing subsets:
   * a random pivot is left out with chance x and is in otherwise, and the rest of B is uniform.
   */
  prepare: (instance, x) => (active, random) => {
    if (instance.fits(active)) return active;
    const pivot = choose(random, active);
    const kept = random.bernoulli(x[pivot]) ? [] : [pivot];
    const rank = placesIn(instance);
    let unseen = active.length - 1;
    for (const item of active) if (item !== pivot && random.bernoulli((rank - kept.length) / unseen--)) kept.push(item);
    return kept;
  },
});
