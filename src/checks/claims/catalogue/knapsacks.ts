import { Allowance } from '../../../core/math/allowance.js';
import { midpoint, UNIT_INTERVAL } from '../../../core/math/interval.js';
import { ONE, ratio } from '../../../core/math/rational.js';
import { balanceOverAllSets } from '../../../measure/all-sets.js';
import { correlationGap } from '../../../measure/bounds/correlation-gap.js';
import { F } from '../../../measure/bounds/limit-functions.js';
import { EnumeratedChances } from '../../../measure/chances.js';
import { Runner } from '../../../measure/runner.js';
import { namedProblem } from '../../../model/families/named.js';
import { createProblem, type Problem } from '../../../model/instances/problem.js';
import { uniformPoint } from '../../../model/instances/repair.js';
import { atLeast, atMost, type Check, type Claim, whole } from '../../../schemes/plugin/claim.js';
import { knapsackQuarter } from '../../../schemes/thesis/knapsack-quarter.js';
import { knapsackSmall } from '../../../schemes/thesis/knapsack-small.js';
import { BIG_ITEM_BOUND, CLASS_K, classOf, gapFor, someValues } from './shared.js';

/** The gap of a uniform x falls as x grows, so the largest uniform point is the one to beat. */
function noBetterThanUniform(problem: Problem): Check | undefined {
  const { instance } = problem;
  if (!instance.exactValues.every((value) => value.equals(ONE))) return undefined;
  return atLeast(gapFor(problem), gapFor(createProblem(instance, uniformPoint(instance))), [
    'the correlation gap at x',
    'its least at a uniform point',
  ]);
}

const TIGHT_EXAMPLES = [
  { family: 'tight-4.5', scheme: knapsackSmall, item: 0, limit: 4 / 9 },
  { family: 'tight-4.6', scheme: knapsackQuarter, item: 0, limit: 1 / 4 },
  { family: 'tight-4.7', scheme: knapsackQuarter, item: 2, limit: 1 / 3 },
];

export const KNAPSACK_CLAIMS: readonly Claim[] = [
  {
    id: 'theorem-4.1',
    statement: 'A class-k knapsack has correlation gap at least (1 − e⁻²)/2.',
    instances: CLASS_K,
    runs: 200,
    test: ({ random, ...problem }) =>
      [undefined, someValues(problem.instance, random)].map((values) =>
        atLeast(gapFor(problem, values), BIG_ITEM_BOUND),
      ),
  },
  {
    id: 'lemma-4.1',
    statement: 'On a class-k knapsack, unit values have the least correlation gap.',
    instances: CLASS_K,
    runs: 200,
    test: ({ random, ...problem }) => atLeast(gapFor(problem, someValues(problem.instance, random)), gapFor(problem)),
  },
  {
    id: 'lemma-4.2',
    statement: 'On a class-k knapsack with unit values, a uniform x has the least correlation gap.',
    expected: 'refuted',
    instances: CLASS_K,
    runs: 3000,
    test(problem) {
      const check = noBetterThanUniform(problem);
      return check && { ...check, certificate: { kind: 'uniform-not-least' } };
    },
  },
  {
    id: 'lemma-4.2-repaired',
    statement: 'On a class-k knapsack with equal sizes and unit values, a uniform x has the least correlation gap.',
    instances: {
      family: 'knapsack',
      maxItems: 10,
      domain: { accepts: ({ exact, n }) => new Set(exact[0].sizes).size === 1 && (classOf({ exact }) ?? Infinity) < n },
    },
    runs: 200,
    test: noBetterThanUniform,
  },
  {
    id: 'lemma-4.3',
    statement: 'On a class-k knapsack with unit values, every uniform x has correlation gap at least (1 − e⁻²)/2.',
    instances: { ...CLASS_K, family: 'knapsack', maxItems: 64 },
    parameters: { percent: whole(1, 100) },
    runs: 200,
    test: ({ instance, parameters: { percent } }) =>
      atLeast(
        gapFor(
          createProblem(
            instance,
            uniformPoint(instance).map((share) => share.mul(ratio(101 - percent, 100))),
          ),
        ),
        BIG_ITEM_BOUND,
      ),
  },
  {
    id: 'example-4.1',
    statement: 'With n items of size (1 + ε)/(k + 1) and uniform x, the correlation gap tends to F(k, k + 1).',
    parameters: { k: whole(1, 8), n: whole(50, 1000) },
    runs: 25,
    // The binomial is within λ/n of the Poisson in total variation, and F moves by at most ε with λ.
    test: ({ parameters: { k, n } }) =>
      atMost(
        Math.abs(midpoint(correlationGap(namedProblem('example-4.1', { k, n, eps: `1/${n}` }))) - F(k, k + 1)),
        (k + 1) / n,
      ),
  },
  {
    id: 'tight-examples',
    statement: 'The examples after Lemmas 4.5, 4.6 and 4.7 bring Algorithms 6 and 7 down to 4/9, 1/4 and 1/3.',
    parameters: { digits: whole(1, 8) },
    runs: 30,
    test: ({ parameters: { digits } }) =>
      TIGHT_EXAMPLES.flatMap(({ family, scheme, item, limit }) => {
        const problem = namedProblem(family, { eps: `1e-${digits}` });
        const balance =
          balanceOverAllSets(new EnumeratedChances(new Runner(scheme, problem)), problem, new Allowance(Infinity))?.[
            item
          ] ?? UNIT_INTERVAL;
        return [atLeast(balance, limit), atMost(balance, limit + 10 ** -digits)];
      }),
  },
];
