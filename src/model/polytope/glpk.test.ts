import { expect, it } from 'vitest';
import { problemFrom } from '../../formats/point-source.js';
import { whyOutside } from '../instances/problem.js';
import { solveLp } from './glpk.js';

const row = (columns, coefficients, bound, relation = '<=') => ({ columns, coefficients, relation, bound });

it('returns the optimum with its row prices', () => {
  expect(solveLp({ direction: 'max', objective: [3, 1], rows: [row([0, 1], [2, 1], 4)], upper: [1, 9] })).toEqual({
    value: 5,
    primal: [1, 2],
    dual: [1],
  });
});

it('handles what GLPK itself cannot: no columns, no rows, and a bound with equal ends', () => {
  expect(solveLp({ direction: 'max', objective: [], rows: [] }).value).toBe(0);
  expect(solveLp({ direction: 'max', objective: [1, 1], rows: [], upper: [0, 1] }).primal).toEqual([0, 1]);
});

it('gives nothing for an infeasible or an unbounded LP', () => {
  expect(solveLp({ direction: 'max', objective: [1], rows: [row([0], [1], -1)] })).toBeUndefined();
  expect(solveLp({ direction: 'max', objective: [1], rows: [row([0], [1], 1, '>=')] })).toBeUndefined();
});

it('refuses NaN and a repeated column before GLPK sees them', () => {
  expect(() => solveLp({ direction: 'max', objective: [Number.NaN], rows: [] })).toThrow(/not finite/);
  expect(() => solveLp({ direction: 'max', objective: [1], rows: [row([0, 0], [1, 1], 1)] })).toThrow(/repeats/);
});

it.each(['natural', 'strengthened'])(
  'repairs an optimum of the %s LP that is within its tolerance of P',
  (relaxation) => {
    const problem = problemFrom(
      { family: 'knapsack', sizes: ['0.500000001', '0.500000001', '0.3'], values: [9, 9, 1] },
      { relaxation },
    );
    expect(whyOutside(problem, relaxation)).toBeUndefined();
    expect(problem.x[0] + problem.x[1]).toBeCloseTo(relaxation === 'natural' ? 2 : 1, 6);
  },
);
