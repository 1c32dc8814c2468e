import { expect, it } from 'vitest';
import { problemFrom } from '../formats/point-source.js';
import { namedProblem } from '../model/families/named.js';
import { evaluate } from '../run/commands/evaluate.js';
import { schemeNamed } from '../run/engine/load-scheme.js';
import { graphPoisson } from './literature/graph-poisson.js';

const M = problemFrom({ family: 'knapsack', sizes: [0.6, 0.55, 0.3, 0.2], x: [0.5, 0.4, 0.9, 1] });
const knapsack = (sizes, x) => problemFrom({ family: 'knapsack', sizes, x });
const triangle = problemFrom({
  family: 'hypergraph',
  edges: [
    [0, 1],
    [1, 2],
    [0, 2],
  ],
  x: [0.5, 0.5, 0.5],
});
const apart = problemFrom({
  family: 'packing',
  rows: [0, 1, 2, 3].map((item) => ({ items: [item], sizes: [1] })),
  x: [1, 1, 1, 1],
});
const twoRows = problemFrom({
  family: 'packing',
  rows: [
    { items: [0, 1, 2, 3, 4], sizes: [1, 1, 1, 1, 1] },
    { items: [1, 2, 5], sizes: [0.5, 0.5, 0.5] },
  ],
  x: new Array(6).fill(0.1),
});

it.each(
  [
    ['algorithm-1', M, [9 / 40, 7 / 32, 63 / 320, 63 / 320]],
    ['algorithm-2', namedProblem('disjoint-triples'), new Array(132).fill(0.23499375)],
    ['algorithm-3', namedProblem('projective-plane'), new Array(7).fill(0.387012013772)],
    ['algorithm-5', knapsack([0.6, 0.7], [0.5, 0.75]), new Array(2).fill(-Math.expm1(-1.25) / 1.25)],
    ['algorithm-6', knapsack(['10/21', '10/21', '10/21'], [0.1, 1, 1]), [7 / 15, 71 / 75, 71 / 75]],
    ['algorithm-7', M, [3188 / 7425, 17429 / 41580, 228 / 385, 6449 / 10395]],
    ['algorithm-8', M, [0.466530148196, 0.457984874614, 0.496504994555, 0.520136567558]],
    ['algorithm-9', knapsack([0.49, 0.49, 0.1], [1, 1, 0.2]), [0.16, 0.16, 0]],
    ['algorithm-9', apart, [0.2, 0.2, 0.2, 0.2]],
    ['algorithm-9-as-printed', apart, [0, 0, 0, 0]],
    ['knapsack-bins', M, [47 / 100, 9 / 20, 37 / 60, 77 / 120]],
    // In a triangle the last edge has both others before it, so D = 1.
    ['packing-ordered', triangle, [1 / 2, 1 / 2, 1 / 2]],
    ['knapsack-all-or-nothing', knapsack([0.6, 0.6, 0.4], [0.5, 0.25, 1]), [3 / 4, 1 / 2, 7 / 8]],
    ['algorithm-9', twoRows, [0.076393422198], [0, 1, 2, 3, 4]],
    ['algorithm-9', twoRows, [0.08817474283], [0, 1, 2, 3, 4, 5]],
  ].map(([name, problem, values, active]) => ({ name, problem, values, active })),
)('$name gives the reference values $values.0, ...', async ({ name, problem, values, active }) => {
  const { items, counterexample } = await evaluate(schemeNamed(name), problem, { active });
  expect(counterexample).toBeNull();
  for (const [item, value] of values.entries()) {
    expect(items[item].lower).toBeLessThan(value + 1e-12);
    expect(items[item].upper).toBeGreaterThan(value - 1e-12);
    expect(items[item].upper - items[item].lower).toBeLessThan(1e-10);
  }
});

it('gives the reference values of knapsack-clocks, by enumeration', async () => {
  const { items } = await evaluate(schemeNamed('knapsack-clocks'), M);
  for (const end of ['lower', 'upper'])
    expect(items.map((item) => item[end].toFixed(9))).toEqual([
      '0.501844529',
      '0.478972649',
      '0.574257455',
      '0.574257455',
    ]);
});

it("gives graph-poisson Algorithm 3's share only in a component with an odd cycle", () => {
  const path = [
    [4, 5],
    [5, 6],
    [6, 7],
  ];
  const paw = [
    [0, 1],
    [1, 2],
    [0, 2],
    [2, 3],
  ];
  const { instance, x, support } = problemFrom({ family: 'hypergraph', edges: [...paw, ...path] }, { x: 'uniform' });
  const everyCountOne = { bernoulli: () => true, positivePoisson: () => 1 };
  const resolve = graphPoisson.prepare(instance, x);
  expect(resolve(support, everyCountOne)).toEqual([1 / 3, 1 / 4, 1 / 4, 1 / 3, 1 / 2, 1 / 2, 1 / 2]);
  expect(resolve([0, 1, 3], everyCountOne)).toEqual([1 / 2, 1 / 2, 0, 1 / 2, 0, 0, 0]);
});

it('claims the cited bounds at a point of P/20', async () => {
  const problem = knapsack([0.25, 0.3, 0.3, 0.3, 1e-3], [0.05, 0.05, 0.05, 0.025, 0]);
  const claimOf = async (name) => (await evaluate(schemeNamed(name), problem)).items[0].claim;
  const [mu, t] = [1 / 6, 7 / 3];
  expect(await claimOf('packing-wide')).toBeCloseTo(1 - (Math.E / 10) ** 2, 12);
  expect(await claimOf('knapsack-all-or-nothing')).toBeCloseTo(1 - Math.exp(-mu) * ((Math.E * mu) / t) ** t, 12);
});

const eight = (from, step) => Array.from({ length: 8 }, (_, item) => from + step * item);
const ring = { family: 'hypergraph', edges: eight(0, 1).map((edge) => [edge, (edge + 1) % 8, (edge + 3) % 8]) };
const sized = (from, step) => ({ family: 'knapsack', sizes: eight(from, step), capacity: 100 });

it.each([
  [1, sized(15, 9)],
  [2, ring],
  [3, ring],
  [5, sized(51, 6)],
  [6, sized(15, 5)],
  [7, sized(15, 9)],
  [8, sized(40, 8)],
  [9, ring],
])('encloses Algorithm %i on 8 items within 1e-7', async (number, document) => {
  const { items } = await evaluate(schemeNamed(`algorithm-${number}`), problemFrom(document, { x: 'uniform' }));
  expect(items.map(({ lower, upper }) => upper - lower < 1e-7)).toEqual(new Array(8).fill(true));
});

it('claims a positive balance for Algorithm 9 on an ordinary instance, and none where an item is never kept', async () => {
  const claimsOn = async (problem) =>
    (await evaluate(schemeNamed('algorithm-9'), problem)).items.map(({ claim }) => claim);
  expect(Math.min(...(await claimsOn(M)), ...(await claimsOn(twoRows)))).toBeGreaterThan(0.01);
  expect((await claimsOn(knapsack([0.49, 0.49, 0.1], [1, 1, 0.2])))[2]).toBe(0);
});
