import { expect, it } from 'vitest';
import { PLANE_ORDERS, projectiveLines } from '../../core/math/projective-plane.js';
import { fromText } from '../../core/math/rational.js';
import { problemFrom } from '../../formats/point-source.js';
import { createProblem, scaleOf, whyOutside } from '../instances/problem.js';
import { NAMED_FAMILIES, namedProblem } from './named.js';
import { viewAs } from './registry.js';

const instanceOf = (document) => problemFrom(document, { x: 'uniform' }).instance;

it('decides a fit exactly where doubles would not', () => {
  const tenths = instanceOf({ family: 'knapsack', sizes: [0.1, 0.2, 0.7, '1e-30'] });
  expect([tenths.fits([0, 1, 2]), tenths.fits([0, 1, 2, 3]), tenths.load([0, 1])]).toEqual([true, false, 0.3]);
  const rows = viewAs(tenths, 'packing');
  expect([rows.fits([0, 1, 2]), rows.fits([0, 1, 2, 3])]).toEqual([true, false]);
});

it('gives a hypergraph its rank and rivals, and views it as a packing and back', () => {
  const instance = instanceOf({ family: 'hypergraph', edges: [[0, 1, 2], [0, 3], [4]] });
  expect([instance.k, instance.vertexCount, instance.rivals]).toEqual([3, 5, [[1], [0], []]]);
  expect(viewAs(viewAs(instance, 'packing'), 'hypergraph').edges).toEqual(instance.edges);
  expect(viewAs(instance, 'knapsack')).toBeUndefined();
});

it('takes b from the box, the rows and the strengthened rows', () => {
  const { instance, x } = problemFrom({ family: 'knapsack', sizes: [0.6, 0.6], x: [0.3, 0.4] });
  expect(scaleOf(instance, x)).toBeCloseTo(0.42, 12);
  expect(scaleOf(instance, x, 'strengthened')).toBeCloseTo(0.7, 12);
  expect(scaleOf(instance, [0.5, 0])).toBe(0.5);
});

it('sees that an x is 1e-20 outside P, and takes it inside', () => {
  const x = ['0.5', '0.50000000000000000001'];
  const problem = problemFrom({ family: 'knapsack', sizes: [1, 1], x });
  expect(whyOutside(createProblem(problem.instance, x.map(fromText)))).toBeDefined();
  expect(whyOutside(problem)).toBeUndefined();
});

it.each(PLANE_ORDERS)('builds the plane of order %i, in which any two lines meet once', (order) => {
  const lines = projectiveLines(order).map((line) => new Set(line));
  const meetings = lines.flatMap((line, index) =>
    lines.slice(0, index).map((other) => [...line].filter((point) => other.has(point)).length),
  );
  expect([lines.length, new Set(lines.map(({ size }) => size)), new Set(meetings)]).toEqual([
    order ** 2 + order + 1,
    new Set([order + 1]),
    new Set([1]),
  ]);
});

it.each(NAMED_FAMILIES.map(({ name }) => name))('puts the x of %s in P', (name) => {
  expect(whyOutside(namedProblem(name))).toBeUndefined();
});

it('names a bad parameter of a family', () => {
  expect(() => namedProblem('projective-plane', { order: 6 })).toThrow(/order 6/);
  expect(() => namedProblem('example-4.1', { n: 0.5 })).toThrow(/n must be a whole number/);
});
