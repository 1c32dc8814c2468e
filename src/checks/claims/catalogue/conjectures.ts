import { range, sum } from '../../../core/math/arrays.js';
import { binomialMasses, poissonMass } from '../../../core/math/distributions.js';
import { F } from '../../../measure/bounds/limit-functions.js';
import { knapsackPoissonBins } from '../../../schemes/original/knapsack-poisson-bins.js';
import { atLeast, type Claim, whole } from '../../../schemes/plugin/claim.js';
import { scaledPointIsCovered } from './matching-gaps.js';
import { BIG_ITEM_BOUND, leastGapAtLeast } from './shared.js';

/** 1 − G and 1 − F, from the masses above k. Near 1 these keep the digits that G and F themselves lose. */
const shortfall = (masses: readonly number[], k: number, lambda: number): number =>
  sum(masses.map((mass, count) => mass * Math.max(0, count - k))) / lambda;
const binomialShortfall = (k: number, n: number, lambda: number): number =>
  shortfall(binomialMasses(n, lambda / n), k, lambda);
const poissonShortfall = (k: number, lambda: number): number =>
  shortfall(
    range(2 * k + 80).map((count) => poissonMass(count, lambda)),
    k,
    lambda,
  );

export const CONJECTURES: readonly Claim[] = [
  {
    id: 'conjecture-1.1',
    statement:
      'Füredi, Kahn and Seymour: for any weights, some matching, with each edge e counted |e| − 1 + 1/|e| times, reaches the LP optimum.',
    open: true,
    instances: { family: 'hypergraph', maxItems: 10, maxK: 6 },
    runs: 300,
    test: scaledPointIsCovered,
  },
  // The next two are proved in docs/theory/knapsack-clocks.md.
  {
    id: 'conjecture-4.1',
    statement: 'G(k, n, λ) falls with n toward F(k, λ) and falls with λ; F(k, k + 1) rises with k, whole or real.',
    parameters: {
      k: whole(1, 300),
      extra: whole(0, 2000),
      share: { min: 0.001, max: 1 },
      real: { min: 1, max: 2000 },
      step: { min: 0.001, max: 0.999 },
    },
    runs: 500,
    test({ parameters: { k, extra, share, real, step } }) {
      const [n, lambda] = [k + 1 + extra, share * (k + 1)];
      const [own, longer, limit] = [
        binomialShortfall(k, n, lambda),
        binomialShortfall(k, n + 1, lambda),
        poissonShortfall(k, lambda),
      ];
      const lighter = binomialShortfall(k, n, lambda * step);
      const ratios = [
        [longer, own, '(1 − G(k, n + 1, λ))/(1 − G(k, n, λ))'],
        [limit, longer, '(1 − F(k, λ))/(1 − G(k, n + 1, λ))'],
        [own, lighter, '(1 − G(k, n, λ))/(1 − G(k, n, λ·step))'],
        [1 - F(k, k + 1), 1 - F(k + 1, k + 2), '(1 − F(k, k + 1))/(1 − F(k + 1, k + 2))'],
        [1 - F(real, real + 1), 1 - F(real + step, real + step + 1), 'the same ratio from real to real + step'],
      ] as const;
      // A shortfall near underflow has no digits left to compare.
      return ratios
        .filter(([, bottom]) => bottom > 1e-250)
        .map(([top, bottom, name]) => atLeast(top / bottom, 1, [name, 'the bound']));
    },
  },
  {
    id: 'conjecture-4.2',
    statement: 'Every knapsack has correlation gap at least (1 − e⁻²)/2.',
    instances: { family: 'knapsack', maxItems: 8 },
    runs: 200,
    test: (problem) => leastGapAtLeast(problem, BIG_ITEM_BOUND, '(1 − e⁻²)/2'),
  },
  {
    id: 'conjecture-poisson-bins',
    statement: 'knapsack-poisson-bins is 0.36-balanced. This is not open: docs/theory/knapsack-bins.md proves 0.3638.',
    scheme: { ...knapsackPoissonBins, claims: { ...knapsackPoissonBins.claims, balance: 0.36 } },
    property: 'balancedness',
    limits: { maxItems: 8 },
  },
];
