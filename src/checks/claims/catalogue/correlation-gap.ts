import { leastBy, range, subset } from '../../../core/math/arrays.js';
import {
  dot,
  isPositive,
  ONE,
  type Rational,
  ratio,
  sumRationals,
  toNumber,
  toText,
  ZERO,
} from '../../../core/math/rational.js';
import { enumerate } from '../../../core/random/enumerator.js';
import { between } from '../../../core/random/random.js';
import { correlationGap } from '../../../measure/bounds/correlation-gap.js';
import { integerOptimum, integralityGap } from '../../../measure/bounds/integrality-gap.js';
import { optimalBalance } from '../../../measure/bounds/optimal.js';
import { claimedBalance } from '../../../measure/claimed-balance.js';
import { coverage, cut } from '../../../measure/rounding/objectives.js';
import { multilinearExtension, prune } from '../../../measure/rounding/submodular.js';
import { Runner } from '../../../measure/runner.js';
import { createProblem, type Problem } from '../../../model/instances/problem.js';
import { lawOf } from '../../../model/law/law-of.js';
import { lpOptimum } from '../../../model/polytope/relaxation.js';
import { knapsackBins } from '../../../schemes/original/knapsack-bins.js';
import { atLeast, atMost, type Check, type Claim, equal, whole } from '../../../schemes/plugin/claim.js';
import { pointToSet } from '../../../schemes/plugin/point-to-set.js';
import { gapFor, someValues, withValues } from './shared.js';

const SMALL_PACKINGS = { family: 'packing', maxItems: 6, maxK: 4 } as const;

/** With v = 0 on the support and ε more on every x: the bound in the proof of Lemma 2.3, which tends to 1. */
function nearFeasibleSupport({ instance, exactX, support }: Problem, epsilon: Rational): Check {
  const step = epsilon.div(ratio(instance.n));
  const x = exactX.map((share) => share.mul(ONE.sub(epsilon)).add(step));
  const values = exactX.map((_, item) => (support.includes(item) ? epsilon : ONE));
  return atLeast(gapFor(createProblem(instance, x), values), ONE.sub(step.mul(ratio(instance.n - support.length))));
}

/** Two paths to v = 0. On the one the gap is 1; on the other it falls short by the chance that everything is active. */
function twoPaths(problem: Problem, epsilon: Rational): Check[] {
  const { exactX, support } = problem;
  const allActive = support.reduce((chance, item) => chance.mul(exactX[item]), ONE);
  return [
    equal(
      gapFor(
        problem,
        exactX.map((_, item) => (item === support[0] ? epsilon : ZERO)),
      ),
      1,
    ),
    atMost(
      gapFor(
        problem,
        exactX.map(() => epsilon),
      ),
      ONE.sub(allActive.div(sumRationals(exactX))),
    ),
  ];
}

export const CORRELATION_GAP_CLAIMS: readonly Claim[] = [
  {
    id: 'lemma-2.1',
    statement: 'Multiplying all values by one positive factor does not change the correlation gap.',
    instances: SMALL_PACKINGS,
    parameters: { top: whole(1, 1000), bottom: whole(1, 1000) },
    test({ parameters: { top, bottom }, random, ...problem }) {
      const values = someValues(problem.instance, random);
      return equal(
        gapFor(
          problem,
          values.map((value) => value.mul(ratio(top, bottom))),
        ),
        gapFor(problem, values),
      );
    },
  },
  {
    id: 'lemma-2.2',
    statement: 'At every positive x in P, the correlation gap is at most one over the integrality gap.',
    expected: 'refuted',
    instances: SMALL_PACKINGS,
    test(problem) {
      const { instance, support } = problem;
      const { exact: optimum } = integerOptimum(instance);
      if (support.length < instance.n || !instance.exactValues.every(isPositive) || !optimum) return undefined;
      // Any point of P bounds the integrality gap from below, which is the side that a refutation needs.
      const { x: point } = lpOptimum(instance);
      const check = atMost(correlationGap(problem), optimum.div(dot(instance.exactValues, point)), [
        'the correlation gap',
        'the best set over the LP optimum',
      ]);
      return { ...check, certificate: { kind: 'gap-above-inverse-ratio', point: point.map(toText) } };
    },
  },
  {
    id: 'lemma-2.2-repaired',
    statement: 'At some x in P, the correlation gap is at most one over the integrality gap.',
    instances: { ...SMALL_PACKINGS, maxItems: 5 },
    runs: 60,
    test({ instance, random }) {
      const values = someValues(instance, random);
      // The thesis's integrality gap is the worst over all subsets of the items.
      const parts = range(2 ** instance.n - 1).map((mask) => {
        const items = subset(range(instance.n), mask + 1);
        const part = withValues(
          instance,
          values.map((value, item) => (items.includes(item) ? value : ZERO)),
        );
        return { part, gap: integralityGap(part) };
      });
      const { part, gap } = leastBy(parts, (entry) => -entry.gap.lower) ?? parts[0];
      const x = lpOptimum(part).x.map((share, item) => (isPositive(part.exactValues[item]) ? share : ZERO));
      // GLPK's optimum may be 1e-7 short, so the bound is scaled by what its point does reach.
      const reached = toNumber(dot(values, x)) / (gap.lower * integerOptimum(part).lower);
      return [
        atLeast(reached, 1 - 1e-6),
        atMost(gapFor(createProblem(instance, x), values), 1 / (gap.lower * reached)),
      ];
    },
  },
  {
    id: 'lemma-2.3',
    statement:
      'The correlation gap extends continuously to v·x > 0 and to a feasible support; elsewhere two paths disagree.',
    instances: SMALL_PACKINGS,
    parameters: { digits: whole(1, 8) },
    test({ parameters: { digits }, random, ...problem }) {
      const { instance, exactX, support } = problem;
      const epsilon = ratio(1, 10 ** digits);
      const values = someValues(instance, random).map((value, item) =>
        item === support[0] || random.bernoulli(0.5) ? value : ZERO,
      );
      const moved =
        gapFor(
          problem,
          values.map((value) => value.add(epsilon)),
        ).lower - gapFor(problem, values).lower;
      const continuity = atMost(Math.abs(moved), epsilon.mul(sumRationals(exactX)).div(dot(values, exactX)));
      return [
        continuity,
        ...(instance.fits(support) ? [nearFeasibleSupport(problem, epsilon)] : twoPaths(problem, epsilon)),
      ];
    },
  },
  {
    id: 'duality',
    statement: 'The least correlation gap over all values is the best balancedness of any scheme at that x.',
    instances: SMALL_PACKINGS,
    test({ random, ...problem }) {
      const { balance, values } = optimalBalance(problem);
      return [
        equal(gapFor(problem, values), balance),
        atLeast(gapFor(problem, someValues(problem.instance, random)), balance),
      ];
    },
  },
  {
    id: 'submodular-rounding',
    statement:
      'A monotone c-balanced scheme keeps c of the multilinear extension of a monotone submodular function, and with pruning of any non-negative one.',
    instances: { family: 'knapsack', maxItems: 6 },
    test({ random, ...problem }) {
      const items = range(problem.instance.n);
      const runner = new Runner(pointToSet(knapsackBins), problem);
      const [balance] = claimedBalance(knapsackBins, problem).filter((claim) => claim > 0);
      const functions = [
        coverage(
          items.map(() => range(5).filter(() => random.bernoulli(0.4))),
          range(5).map(() => between(random, 1, 9)),
        ),
        cut(items.flatMap((item) => range(item).map((other) => [item, other, random.integer(4)] as const))),
      ];
      return functions.map((f) => {
        const law = lawOf(problem);
        let expected = 0;
        enumerate(
          (draws) => {
            runner.run(law.draw(draws), draws);
            return Array.from(runner.output);
          },
          (kept, chance) => {
            expected += chance * f.value(f.monotone ? kept : prune(f, kept));
          },
        );
        return atLeast(expected, balance * multilinearExtension(f, problem.x));
      });
    },
  },
];
