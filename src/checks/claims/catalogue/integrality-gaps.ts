import { PLANE_ORDERS } from '../../../core/math/projective-plane.js';
import { ONE, ratio, sumRationals } from '../../../core/math/rational.js';
import { integerOptimum, integralityGap, lpValue } from '../../../measure/bounds/integrality-gap.js';
import { namedProblem } from '../../../model/families/named.js';
import type { Instance } from '../../../model/instances/model.js';
import type { Problem } from '../../../model/instances/problem.js';
import { atLeast, type Claim, equal, whole } from '../../../schemes/plugin/claim.js';
import { CLASS_K, classOf, gapAtMost } from './shared.js';

const exampleD1 = (k: number, digits: number, extra = 0): Instance =>
  namedProblem('example-d.1', { k, n: k + 1 + extra, eps: `1e-${digits}` }).instance;

export const INTEGRALITY_GAP_CLAIMS: readonly Claim[] = [
  {
    id: 'lemma-d.1',
    statement: 'A knapsack with sizes at most 1/2 has integrality gap at most 3/2, and some come as near as one likes.',
    instances: { family: 'knapsack', maxItems: 16, domain: { sizeAtMost: 1 / 2 } },
    parameters: { digits: whole(2, 8) },
    runs: 200,
    test: ({ instance, random, parameters: { digits } }) => [
      ...gapAtMost(instance, random, 3 / 2),
      atLeast(integralityGap(exampleD1(2, digits)), 3 / 2 - 5 * 10 ** -digits),
    ],
  },
  {
    id: 'lemma-d.2',
    statement: 'A class-k knapsack has integrality gap at most (k + 1)/k.',
    instances: CLASS_K,
    runs: 200,
    test: ({ instance, random }) => gapAtMost(instance, random, 1 + 1 / (classOf(instance) as number)),
  },
  {
    id: 'lemma-d.3',
    statement: 'A packing problem with d rows has integrality gap at most d + 1, and some come as near as one likes.',
    instances: { family: 'packing', maxItems: 8, maxK: 3 },
    parameters: { d: whole(1, 6), digits: whole(2, 8) },
    runs: 150,
    test: ({ instance, random, parameters: { d, digits } }) => [
      ...gapAtMost(instance, random, instance.rows.length + 1),
      atLeast(
        integralityGap(namedProblem('tight-d.3', { d, eps: `1e-${digits}` }).instance),
        d + 1 - 2 * d * (d + 1) * 10 ** -digits,
      ),
    ],
  },
  {
    id: 'example-d.1',
    statement: 'Items of size 1/(k + 1) + ε have integrality gap (k + 1)/(k(1 + ε(k + 1))), which tends to (k + 1)/k.',
    parameters: { k: whole(1, 12), extra: whole(0, 20), digits: whole(3, 9) },
    test: ({ parameters: { k, extra, digits } }) =>
      equal(integralityGap(exampleD1(k, digits, extra)), ratio(k + 1, k).div(ONE.add(ratio(k + 1, 10 ** digits)))),
  },
  {
    id: 'example-d.2',
    statement: 'On a plane of order k − 1 with sizes 1/(2 − ε), the value of the LP tends to 2k − 1.',
    expected: 'refuted',
    parameters: { k: whole(3, 6) },
    runs: 20,
    test({ parameters: { k } }) {
      if (!PLANE_ORDERS.some((order) => order === k - 1)) return undefined;
      const at = (eps: string): Problem => namedProblem('example-d.2', { k, eps });
      const [coarse, fine] = ['1/5', '1/10'].map((eps) => lpValue(at(eps).instance).exact);
      // Sizes scale the LP's rows as one, so its value is linear in ε and two values give the limit.
      const check =
        coarse && fine && equal(fine.add(fine).sub(coarse), ratio(2 * k - 1), ['the limit of the LP value', '2k − 1']);
      return check && { ...check, problem: at('1/10'), certificate: { kind: 'value-limit' } };
    },
  },
  {
    id: 'example-d.3',
    statement:
      'A cycle of 2k − 1 rows gives the strengthened LP a value that tends to 2k − 1, while no two items fit together.',
    parameters: { k: whole(1, 8), digits: whole(2, 8) },
    runs: 40,
    test({ parameters: { k, digits } }) {
      const { instance, exactX } = namedProblem('example-d.3', { k, eps: `1e-${digits}` });
      const promised = (2 * k - 1) * (1 - k * 10 ** -digits);
      return [
        equal(integerOptimum(instance), 1),
        equal(sumRationals(exactX), promised),
        atLeast(integralityGap(instance, 'strengthened'), promised),
      ];
    },
  },
];
