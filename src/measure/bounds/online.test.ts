import { expect, it } from 'vitest';
import { range, sum } from '../../core/math/arrays.js';
import { divide, ratio } from '../../core/math/rational.js';
import { problemFrom } from '../../formats/point-source.js';
import { FAMILIES } from '../../model/instances/model.js';
import { problemWithLaw, withOrder } from '../../model/instances/problem.js';
import { lawOf } from '../../model/law/law-of.js';
import { problems, sampleCases } from '../../search/generate/problems.js';
import { correlationGap } from './correlation-gap.js';
import { optimalBalance } from './optimal.js';

const graph = (edges, x, more = {}) =>
  problemFrom({ family: 'hypergraph', edges: edges.split(' ').map((edge) => [...edge].map(Number)), x, ...more });
const fraction = (problem, arrival) => optimalBalance(problem, { arrival }).balance.exact?.toFraction();

const oneOfThree = problemFrom({ family: 'knapsack', sizes: [1, 1, 1], x: [0.5, 0.3, 0.2] });
const M = problemFrom({ family: 'knapsack', sizes: [0.6, 0.55, 0.3, 0.2], x: [0.5, 0.4, 0.9, 1] });
const fiveCycle = graph('01 12 23 34 40', [0.5, 0.5, 0.5, 0.5, 0.5]);
const square = graph('01 23 12 30 02 13', [0.499, 0.499, 0.499, 0.499, 0.002, 0.002]);

it.each([
  ['one item of three', oneOfThree, 5 / 9, 0.692691316],
  ['M', M, 2 / 3, 0.686115367],
  ['the 5-cycle', fiveCycle, 5 / 9, 151 / 240],
  ['the square with its diagonals', square, 0.400320577, 0.582629576],
])('gives the reference online optima of %s, as fractions', (_, problem, known, random) => {
  const [inOrder, atRandom] = ['known', 'random'].map((arrival) => optimalBalance(problem, { arrival }).balance.exact);
  expect([inOrder.valueOf(), atRandom.valueOf()]).toEqual([expect.closeTo(known, 9), expect.closeTo(random, 9)]);
});

const paw = graph('01 02 12 23', [0.6, 0.3, 0.3, 0.4], { vertexOrder: [0, 1, 2, 3] });
const grid = graph('01 23 02 13 03', [0.495, 0.495, 0.495, 0.495, 0.01], {
  batches: [
    [0, 1],
    [2, 3],
  ],
});

it('gives the reference online optima under vertices and batches', () => {
  expect([paw, grid].map((problem) => fraction(problem, 'known'))).toEqual(['5/8', '50/149']);
});

it("follows the instance's order", () => {
  expect(fraction(withOrder(fiveCycle, [0, 2, 1, 3, 4]), 'known')).toBe('6/11');
});

/** The best policy's earnings, from every history. */
function earnings({ instance, x }, values, isRandom, toCome, kept = []) {
  const next = isRandom ? toCome : toCome.slice(0, 1);
  const each = next.map((item) => {
    const rest = toCome.filter((other) => other !== item);
    const passed = earnings({ instance, x }, values, isRandom, rest, kept);
    if (!instance.fits([...kept, item])) return passed;
    const taken = values[item] + earnings({ instance, x }, values, isRandom, rest, [...kept, item]);
    return passed + x[item] * Math.max(0, taken - passed);
  });
  return sum(each) / Math.max(1, each.length);
}

it.each(FAMILIES)('gives values on %s instances at which no policy earns more, by brute force', (family) => {
  for (const problem of sampleCases(problems({ family }, { maxItems: 5 }), 'online', 60)) {
    for (const arrival of ['known', 'random']) {
      const { balance, values: exact } = optimalBalance(problem, { arrival });
      const total = exact.reduce((all, { n }) => all + n, 0n);
      const values = exact.map(({ n }) => divide(n, total));
      const worth = sum(values.map((value, item) => value * problem.x[item]));
      expect(earnings(problem, values, arrival === 'random', problem.support) / worth).toBeCloseTo(balance.upper, 9);
      expect(balance.exact).toBeDefined();
    }
  }
});

it('agrees with itself when independent items are given as a stated law', () => {
  for (const problem of [M, fiveCycle]) {
    const stated = problemWithLaw(problem.instance, lawOf(problem).exactSets());
    for (const arrival of [undefined, 'known', 'random'])
      expect(fraction(stated, arrival)).toBe(fraction(problem, arrival));
    expect(correlationGap(stated).exact).toEqual(correlationGap(problem).exact);
  }
});

it('gives two rivals that are active together 1/2 each, where independent ones get more', () => {
  const { instance } = problemFrom({ family: 'knapsack', sizes: [1, 1], x: [0.5, 0.5] });
  const together = problemWithLaw(
    instance,
    [[], [0, 1]].map((active) => ({ active, chance: ratio(1, 2) })),
  );
  const figures = [{}, { monotone: true }, { arrival: 'known' }, { arrival: 'random' }].map(
    (options) => optimalBalance(together, options).balance,
  );
  expect([...figures, correlationGap(together)].map(({ exact }) => exact.toFraction())).toEqual(Array(5).fill('1/2'));
});

it('lets an online scheme learn from an item that has no rival', () => {
  const { instance } = graph('01 23 24', [0.5, 0.5, 0.5]);
  const law = [[0, 1, 2], [1], [0, 2], []].map((active) => ({ active, chance: ratio(1, 4) }));
  // Edge 0 tells whether edge 2 will come, so the scheme does as well as an offline one.
  expect(fraction(problemWithLaw(instance, law), 'known')).toBe('3/4');
  expect(fraction(graph('01 23 24', [0.5, 0.5, 0.5]), 'known')).toBe('2/3');
});

it('refuses what is past its limits or means nothing', () => {
  const sizes = range(40).map((item) => (0.03 + Math.sqrt(item + 2) / 200).toFixed(12));
  const large = problemFrom({ family: 'knapsack', sizes, x: sizes.map(() => 0.25) });
  expect(() => optimalBalance(large, { arrival: 'known' })).toThrow(/40 linked items.*limit of 150000 states/);
  expect(() => optimalBalance(M, { arrival: 'known', monotone: true })).toThrow(/one of the two/);
});
