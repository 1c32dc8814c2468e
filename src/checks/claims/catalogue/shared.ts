import { Allowance, WORK_SECOND } from '../../../core/math/allowance.js';
import { poissonShare } from '../../../core/math/distributions.js';
import type { Figure } from '../../../core/math/figure.js';
import { fromDouble, ONE, type Rational, ratio, toNumber } from '../../../core/math/rational.js';
import { between, type Random } from '../../../core/random/random.js';
import { mixtureHint } from '../../../measure/bounds/best-mixture.js';
import { correlationGap } from '../../../measure/bounds/correlation-gap.js';
import { integralityGap } from '../../../measure/bounds/integrality-gap.js';
import { offlinePolicies } from '../../../measure/bounds/offline-policies.js';
import { optimalBalance } from '../../../measure/bounds/optimal.js';
import type { Instance, Knapsack } from '../../../model/instances/model.js';
import { createProblem, type Problem, restrictProblem } from '../../../model/instances/problem.js';
import { coverByLp } from '../../../model/polytope/column-generation.js';
import { leftSide } from '../../../model/polytope/inequality.js';
import { membership } from '../../../model/polytope/membership.js';
import { lpOptimum } from '../../../model/polytope/relaxation.js';
import { atLeast, atMost, type Check, type Side, type Statement } from '../../../schemes/plugin/claim.js';

/** (1 − e⁻²)/2. */
export const BIG_ITEM_BOUND = poissonShare(2);

export const withValues = (instance: Instance, exactValues?: readonly Rational[]): Instance =>
  instance.with({ exactValues });

export const someValues = ({ n }: Instance, random: Random): Rational[] =>
  Array.from({ length: n }, () => ratio(between(random, 1, random.bernoulli(0.5) ? 3 : 100)));

/** The correlation gap for other values; for unit values if none are given. */
export const gapFor = ({ instance, exactX }: Problem, values?: readonly Rational[]): Figure =>
  correlationGap(createProblem(withValues(instance, values), exactX));

const MOST_OPTIMISED_ITEMS = 14;

/** The least gap over all values is the optimal scheme's balancedness. Near the bound it is settled exactly. */
export function leastGapAtLeast(given: Problem, bound: number, name: string): Check | undefined {
  if (given.support.length > MOST_OPTIMISED_ITEMS) return undefined;
  const problem = restrictProblem(given, given.support);
  const { lower, upper } = mixtureHint(offlinePolicies(problem), new Allowance(WORK_SECOND));
  const gap = lower > bound + 1e-4 ? { lower: Math.min(lower, upper), upper } : optimalBalance(problem).balance;
  return atLeast(gap, bound, ['the least correlation gap over all values', name]);
}

/** Vertices of P: the simplex method's optima for unit values and for random ones. */
export const someVertices = (instance: Instance, random: Random): Problem[] =>
  [undefined, someValues(instance, random)]
    .map((values) => createProblem(instance, lpOptimum(withValues(instance, values)).x))
    .filter(({ support }) => support.length > 0);

/** The integrality gap against a bound, for unit values and for random ones. */
export const gapAtMost = (instance: Instance, random: Random, bound: Side): Check[] =>
  [undefined, someValues(instance, random)].map((values) =>
    atMost(integralityGap(withValues(instance, values)), bound),
  );

/** The k with every size in (1/(k + 1), 1/k], if there is one. */
export function classOf({ exact: [{ sizes, capacity }] }: Pick<Knapsack, 'exact'>): number | undefined {
  return sizes.every((size) => size > 0n && capacity / size === capacity / sizes[0])
    ? Number(capacity / sizes[0])
    : undefined;
}

export const CLASS_K: Statement['instances'] = {
  family: 'knapsack',
  maxItems: 10,
  domain: { accepts: (instance) => (classOf(instance) ?? Infinity) < instance.n },
};

/**
 * A total weight of feasible sets that covers `scale(item)` times x. It is the least that GLPK finds, and it is above 1
 * only when that point is proven to lie outside P_I.
 */
export function coverNumber(whole: Problem, scale: (instance: Instance, item: number) => Rational): Figure {
  const { instance, exactX } = restrictProblem(whole, whole.support);
  const point = exactX.map((share, item) => share.mul(scale(instance, item)));
  const upper = coverByLp(instance, point.map(toNumber), 0, new Allowance(WORK_SECOND))?.total ?? instance.n;
  if (upper <= 1 + 1e-10) return { lower: upper, upper };
  const exact = membership(instance, point);
  if (exact.verdict === 'inside') return { lower: 1, upper: 1 };
  const lower =
    exact.verdict === 'outside' ? toNumber(leftSide(exact.inequality, point).div(ratio(exact.inequality.bound))) : 0;
  return { lower, upper: Math.max(lower, upper) };
}

/** That a point of [0, 1]ⁿ lies in P_I. */
export const isCovered = (instance: Instance, z: readonly number[]): Check =>
  atMost(
    coverNumber(createProblem(instance, z.map(fromDouble)), () => ONE),
    1,
    ['the weight of feasible sets that covers z', 'the bound'],
  );
