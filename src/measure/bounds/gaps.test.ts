import { expect, it } from 'vitest';
import { range, subset, subsetChances, sum } from '../../core/math/arrays.js';
import { gammaP } from '../../core/math/distributions.js';
import { problemFrom } from '../../formats/point-source.js';
import { namedProblem } from '../../model/families/named.js';
import { FAMILIES } from '../../model/instances/model.js';
import { problems, sampleCases } from '../../search/generate/problems.js';
import { correlationGap } from './correlation-gap.js';
import { integralityGap } from './integrality-gap.js';
import { F, G } from './limit-functions.js';
import { optimalBalance } from './optimal.js';

const M = problemFrom({
  family: 'knapsack',
  sizes: [0.6, 0.55, 0.3, 0.2],
  x: [0.5, 0.4, 0.9, 1],
  values: [6, 5, 3, 1],
});
const cycle = (n) =>
  problemFrom({ family: 'hypergraph', edges: range(n).map((edge) => [edge, (edge + 1) % n]) }, { x: 'uniform' });
const fraction = ({ exact }) => exact?.toFraction();

it('gives the reference correlation gaps', () => {
  const uneven = problemFrom({ family: 'knapsack', sizes: [0.51, 0.51, 1], x: ['50/51', '50/51', 0] });
  expect([M, namedProblem('projective-plane'), uneven].map((problem) => fraction(correlationGap(problem)))).toEqual([
    '707/870',
    '2059/5103',
    '26/51',
  ]);
  const { instance } = namedProblem('projective-plane');
  expect(
    correlationGap(problemFrom({ family: 'hypergraph', edges: instance.edges, x: new Array(7).fill(0.01) })).lower,
  ).toBeCloseTo(0.970495, 6);
});

it.each(FAMILIES)('agrees with brute force on the gap of generated %s instances', (family) => {
  for (const problem of sampleCases(problems({ family }, { maxItems: 7 }), 'gap', 150)) {
    const { instance, x } = problem;
    const sets = range(2 ** instance.n).map((mask) => subset(range(instance.n), mask));
    const worth = sets.map((set) => (instance.fits(set) ? sum(set.map((item) => instance.values[item])) : 0));
    const expected = sum(
      subsetChances(x).map(
        (chance, mask) => chance * Math.max(...worth.filter((_, inner) => (inner & mask) === inner)),
      ),
    );
    expect(correlationGap(problem).lower).toBeCloseTo(
      expected / sum(x.map((share, item) => share * instance.values[item])),
      10,
    );
  }
});

it('is exact on 1,000 like items, and samples an interval that holds the truth on a long cycle', () => {
  const { exact, lower } = correlationGap(namedProblem('example-4.1', { k: 2, n: 1000, eps: '1/100' }));
  expect([exact !== undefined, lower]).toEqual([true, expect.closeTo(G(2, 1000, 3 / 1.01), 11)]);
  // A long cycle at x = 1/2 falls into paths, and a path of m edges holds ⌈m/2⌉, which comes to 2/3.
  const sampled = correlationGap(cycle(40));
  expect([sampled.exact, sampled.lower < 2 / 3, sampled.upper > 2 / 3, sampled.upper - sampled.lower < 0.03]).toEqual([
    undefined,
    true,
    true,
    true,
  ]);
});

it('has no gap at v·x = 0 unless the support fits', () => {
  const worthless = (sizes) => problemFrom({ family: 'knapsack', sizes, values: [0, 0], x: [0.5, 0.5] });
  expect(fraction(correlationGap(worthless([0.5, 0.5])))).toBe('1');
  expect(() => correlationGap(worthless([1, 1]))).toThrow(/no continuous value/);
});

it('gives the integrality gaps of both LPs', () => {
  const { instance } = problemFrom({ family: 'knapsack', sizes: [0.6, 0.6] });
  expect(
    [
      integralityGap(instance),
      integralityGap(instance, 'strengthened'),
      integralityGap(namedProblem('projective-plane').instance),
    ].map(fraction),
  ).toEqual(['5/3', '1', '7/3']);
});

it.each([
  ['M', M, '197/280', undefined],
  ['the triangle', cycle(3), '7/12', '7/12'],
  ['the 4-cycle', cycle(4), '11/16', '5/8'],
  ['the 5-cycle', cycle(5), '13/20', '99/160'],
])('gives the reference optimal schemes of %s', (_, problem, any, monotone) => {
  expect(fraction(optimalBalance(problem).balance)).toBe(any);
  if (monotone) expect(fraction(optimalBalance(problem, { monotone: true }).balance)).toBe(monotone);
});

it('encloses the optimal monotone scheme narrowly, and never above the optimal one', () => {
  for (const problem of sampleCases(problems({ family: 'packing' }, { maxItems: 5 }), 'monotone', 60)) {
    const { lower, upper } = optimalBalance(problem, { monotone: true }).balance;
    expect([lower <= upper, upper - lower < 1e-5, lower <= optimalBalance(problem).balance.upper + 1e-15]).toEqual([
      true,
      true,
      true,
    ]);
  }
});

it('refuses an optimal scheme past its limit, and states the limit', () => {
  expect(() => optimalBalance(cycle(40))).toThrow(/40 items.*limit of 18/);
  expect(() => optimalBalance(cycle(12), { monotone: true })).toThrow(/limit of 9/);
});

it('gives the reference values of F and G, also where a common gamma function is wrong', () => {
  const values = [0.4323323583817, 0.5222690320994, 0.5836882193869, 0.6630007152785, 0.9552549856928, 0.9908306194223];
  for (const [index, k] of [1, 1.5, 2, 3, 100, 2000].entries()) expect(F(k, k + 1)).toBeCloseTo(values[index], 11);
  expect(G(2, 5, 3)).toBeCloseTo(1982 / 3125, 14);
  expect(gammaP(2000, 2000)).toBeCloseTo(0.50297, 5);
});

it('is exact on a knapsack whose policies are too nearly equal for GLPK to tell apart', () => {
  const x = [284346, 334606, 307081, 263641, 20982, 93216, 181353, 325394, 263159, 337184, 317355, 341502].map(
    (steps) => `${steps}e-8`,
  );
  const { exact, lower } = optimalBalance(
    problemFrom({ family: 'knapsack', sizes: x.map((_, item) => (item === 10 ? 0.26 : '1/3')), x }),
  ).balance;
  expect([exact !== undefined, lower > 0.9999, lower < 1]).toEqual([true, true, true]);
});
