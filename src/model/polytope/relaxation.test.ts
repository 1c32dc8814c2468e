import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, sum } from '../../core/math/arrays.js';
import { dot, toNumber, toText } from '../../core/math/rational.js';
import { Sampler } from '../../core/random/sampler.js';
import { OutOfTime, problemFrom, withPoint } from '../../formats/point-source.js';
import { round } from '../../measure/rounding/round.js';
import { hypergraphPoisson } from '../../schemes/thesis/hypergraph-poisson.js';
import { problems } from '../../search/generate/problems.js';
import { createProblem, whyOutside } from '../instances/problem.js';
import { linearOracle, lpOptimum } from './relaxation.js';

const worth = (instance, x) => toNumber(dot(instance.exactValues, x));

it('finds by sorting what GLPK finds on one row, at a point that is exactly inside', () => {
  fc.assert(
    fc.property(problems({ family: 'knapsack' }), ({ instance }) => {
      const { x, upperBound } = lpOptimum(instance);
      // Bounds of the caller's own send the LP to the solver.
      const ones = instance.values.map(() => 1);
      expect(upperBound).toBeCloseTo(linearOracle(instance, 'natural')(instance.values, ones).upperBound, 6);
      expect(worth(instance, x)).toBeCloseTo(upperBound, 9);
      expect(whyOutside(createProblem(instance, x))).toBeUndefined();
    }),
    { seed: 1, numRuns: 100 },
  );
});

it('keeps whole items whole, however long the fraction that fills the knapsack', () => {
  const knapsack = { family: 'knapsack', sizes: [1000000007, 1000000009, 0, 3e9], values: [3, 2, 1, 9], capacity: 2e9 };
  expect(problemFrom(knapsack).exactX.map(toText)).toEqual(['1', '999999993/1000000009', '1', '0']);
});

/** Disjoint triangles, each with its own weight on all three edges, so that the optimum is 1/2 everywhere. */
const random = new Sampler('triangles');
const weights = range(500).map(() => 1 + random.integer(9));
const OPTIMUM = 1.5 * sum(weights);
const triangles = problemFrom(
  {
    family: 'hypergraph',
    edges: range(1500).map((edge) => [edge, edge % 3 === 2 ? edge - 2 : edge + 1]),
    values: weights.flatMap((weight) => [weight, weight, weight]),
  },
  { x: 'uniform' },
);

it('solves a large LP with HiGHS, reports its iterations, and repairs the point', () => {
  const iterations = [];
  const { x, upperBound } = lpOptimum(triangles.instance, 'natural', { onIteration: (done) => iterations.push(done) });
  expect(new Set(x.map(toText))).toEqual(new Set(['1/2']));
  expect(upperBound).toBeCloseTo(OPTIMUM, 6);
  expect(iterations.at(-1)).toBeGreaterThan(0);
});

it('solves the strengthened LP of a long knapsack', () => {
  // One big item is allowed, and ten small ones fill the rest.
  const sizes = range(3000).map((item) => (item % 2 === 0 ? 60 : 4));
  const values = sizes.map((size) => (size === 60 ? 30 : 1));
  const { instance } = problemFrom({ family: 'knapsack', sizes, values, capacity: 100 }, { x: 'uniform' });
  const { x, upperBound } = lpOptimum(instance, 'strengthened');
  expect([worth(instance, x), upperBound]).toEqual([expect.closeTo(40, 6), expect.closeTo(40, 6)]);
});

it('estimates the optimum from both sides when the simplex has no time', () => {
  const { instance } = triangles;
  const { x, upperBound, solved } = lpOptimum(instance, 'natural', { deadline: 0, estimateDeadline: Infinity });
  expect([solved, whyOutside(createProblem(instance, x))]).toEqual([false, undefined]);
  expect(worth(instance, x)).toBeGreaterThan(0.99 * OPTIMUM);
  expect(upperBound).toBeGreaterThanOrEqual(OPTIMUM * (1 - 1e-12));
  expect(upperBound).toBeLessThan(1.01 * OPTIMUM);
});

it('says so when the deadline cuts a large LP short, and still gives a point inside and a true bound', () => {
  const { instance } = triangles;
  const { x, upperBound, solved } = lpOptimum(instance, 'natural', { deadline: 0 });
  expect(solved).toBe(false);
  expect(whyOutside(createProblem(instance, x))).toBeUndefined();
  expect(upperBound).toBeGreaterThanOrEqual(OPTIMUM);
  expect(round(hypergraphPoisson, triangles, { deadline: 0 })).toMatchObject({ trials: 1, lpSolved: false });
  expect(() => withPoint({ instance }, { deadline: 0 })).toThrow(OutOfTime);
});
