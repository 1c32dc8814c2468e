import { range, subset, subsetChances, sum } from '../../../core/math/arrays.js';
import { binomialMasses, poissonMass } from '../../../core/math/distributions.js';
import { decayQuadrature } from '../../../core/math/quadrature.js';
import { ratio } from '../../../core/math/rational.js';
import type { Random } from '../../../core/random/random.js';
import { F } from '../../../measure/bounds/limit-functions.js';
import { atLeast, atMost, type Claim, equal, whole } from '../../../schemes/plugin/claim.js';
import { BIG_ITEM_BOUND, coverNumber } from './shared.js';

const RATE = { min: 0.01, max: 10 };
const SHARE = { min: 0, max: 1 };

/** The integral over [from, to] of a function that decays at about `rate`. */
function integral(integrand: (time: number) => number, from: number, to: number, rate: number): number {
  const { nodes, weights } = decayQuadrature(rate * (to - from));
  return (to - from) * sum(nodes.map((node, index) => weights[index] * integrand(from + node * (to - from))));
}

/** A sum of up to 12 independent variables in [0, 1], with its mean and its exact tail. */
function someSum(random: Random): { mean: number; tail(threshold: number): number } {
  const sizes = range(1 + random.integer(12)).map(() => (random.bernoulli(0.6) ? 1 : random.uniform()));
  const scale = random.uniform();
  const chances = sizes.map(() => scale * random.uniform());
  return {
    mean: sum(sizes.map((size, index) => size * chances[index])),
    tail: (threshold) =>
      sum(subsetChances(chances).map((chance, mask) => (sum(subset(sizes, mask)) >= threshold ? chance : 0))),
  };
}

export const PROBABILITY_CLAIMS: readonly Claim[] = [
  {
    id: 'lemma-a.1',
    statement:
      'Of two exponential clocks, the first to ring does so at the sum of their rates, and each is first in proportion to its rate.',
    parameters: { xi: RATE, eta: RATE, time: { min: 0, max: 3 } },
    test({ parameters: { xi, eta, time } }) {
      const survival = (rate: number, from: number): number =>
        integral((t) => rate * Math.exp(-rate * t), from, from + 40 / rate, rate);
      const firstRings = integral((t) => xi * Math.exp(-xi * t) * survival(eta, t), 0, 40 / xi, xi + eta);
      return [
        equal(survival(xi, time) * survival(eta, time), Math.exp(-(xi + eta) * time)),
        equal(firstRings, xi / (xi + eta)),
      ];
    },
  },
  {
    id: 'lemma-a.2',
    statement: 'Independent Poisson variables sum to a Poisson variable, and a sum of many rare trials tends to one.',
    parameters: { xi: RATE, eta: RATE, count: whole(0, 30), trials: whole(10, 5000) },
    test({ parameters: { xi, eta, count, trials } }) {
      const convolved = sum(range(count + 1).map((first) => poissonMass(first, xi) * poissonMass(count - first, eta)));
      const distance = sum(
        binomialMasses(trials, xi / trials).map((mass, value) => Math.max(0, mass - poissonMass(value, xi))),
      );
      // Le Cam's inequality gives the rate.
      return [equal(convolved, poissonMass(count, xi + eta)), atMost(distance, xi ** 2 / trials)];
    },
  },
  {
    id: 'lemma-b.1',
    statement:
      "Where the integrality gap is at most r, a point of P over r is dominated by feasible sets; tried with the knapsack's r = 2, and 3/2 on small items.",
    instances: { family: 'knapsack', maxItems: 12 },
    runs: 200,
    test: (problem) =>
      atMost(
        coverNumber(problem, ({ exact: [{ sizes, capacity }] }) =>
          sizes.every((size) => 2n * size <= capacity) ? ratio(2, 3) : ratio(1, 2),
        ),
        1,
      ),
  },
  {
    id: 'lemma-b.2',
    statement: 'Up to λ − 1, the distribution function of Binomial(n, λ/n) is at most that of Poisson(λ).',
    parameters: { lambda: { min: 1, max: 60 }, extra: whole(0, 500), share: SHARE },
    runs: 500,
    test({ parameters: { lambda, extra, share } }) {
      const n = Math.ceil(lambda) + extra;
      const values = Math.floor(share * (lambda - 1)) + 1;
      return atMost(
        sum(binomialMasses(n, lambda / n).slice(0, values)),
        sum(range(values).map((value) => poissonMass(value, lambda))),
      );
    },
  },
  {
    id: 'lemma-b.3',
    statement: 'F(k, λ) falls as λ grows from 0 to k + 1.',
    parameters: { k: whole(1, 200), one: SHARE, other: SHARE },
    runs: 500,
    test: ({ parameters: { k, one, other } }) =>
      atLeast(F(k, Math.min(one, other) * (k + 1)), F(k, Math.max(one, other) * (k + 1))),
  },
  {
    id: 'lemma-b.4',
    statement: 'F(k, k + 1) is at least (1 − e⁻²)/2 for every whole k.',
    parameters: { k: whole(1, 5000) },
    runs: 500,
    test: ({ parameters: { k } }) => atLeast(F(k, k + 1), BIG_ITEM_BOUND),
  },
  {
    id: 'lemma-c.1',
    statement:
      'The multiplicative Chernoff bound, and its simpler form exp(−δ²μ/(2 + δ)), bound the tail of a sum of variables in [0, 1].',
    parameters: { delta: { min: 0.01, max: 20 } },
    runs: 200,
    test({ parameters: { delta }, random }) {
      const { mean, tail } = someSum(random);
      const chernoff = Math.exp(mean * (delta - (1 + delta) * Math.log1p(delta)));
      return [
        atMost(tail((1 + delta) * mean), chernoff),
        atMost(chernoff, Math.exp((-(delta ** 2) * mean) / (2 + delta))),
      ];
    },
  },
  {
    id: 'lemma-c.2',
    statement: 'A sum of variables in [0, 1] with mean at most c₁ reaches c₂ ≥ c₁ with chance at most (e·c₁/c₂)^c₂.',
    parameters: { factor: { min: 1, max: 30 } },
    runs: 200,
    test({ parameters: { factor }, random }) {
      const { mean, tail } = someSum(random);
      return atMost(tail(factor * mean), (Math.E / factor) ** (factor * mean));
    },
  },
];
