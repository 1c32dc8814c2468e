import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { Sampler } from '../../core/random/sampler.js';
import { problemFrom } from '../../formats/point-source.js';
import { whyOutside } from '../../model/instances/problem.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { problems } from '../generate/problems.js';
import { tidyClosestCall } from './closest-call.js';
import { shrinkParameters } from './parameters.js';
import { compareProblems, slightChanges, smallerProblems } from './passes.js';
import { shrinkViolation } from './violation.js';

const knapsacks = spaceOf({ family: 'knapsack' }, { maxItems: 200 });
const knapsack = (sizes, x) => problemFrom({ family: 'knapsack', sizes, x });
const texts = (values) => values.map((value) => value.toFraction());
const many = (count, value) => Array(count).fill(value);
const witness = { kind: 'balance', item: 0 };
const CLAIM = 0.4;

/** Scores a problem by a formula, exactly or with the noise that a fair coin would have for the work spent. */
function objectiveOf(balanceOf, isEstimated = false) {
  const random = new Sampler('noise');
  const score = (problem, work, allowance) => {
    const noise = isEstimated ? 0.5 / Math.sqrt(work / (4 * problem.instance.n)) : 0;
    const normal = many(12, 0).reduce((total) => total + random.uniform(), -6);
    const value = balanceOf(problem) + noise * normal;
    allowance.spend(isEstimated ? work : 2e4);
    return { slack: value / CLAIM - 1, value, claim: CLAIM, noise, violated: value < CLAIM, witness };
  };
  return { space: knapsacks, score };
}

const formsOf = (objective, problem) =>
  shrinkViolation({ objective: () => objective }, { problem, witness }, { seed: '1', deadline: Infinity }).map(
    (form) => form.problem,
  );

it.each(['knapsack', 'hypergraph', 'packing', 'matroid'])(
  'offers only smaller problems of a %s, within P',
  (family) => {
    const space = spaceOf({ family }, { maxItems: 4 });
    const property = fc.property(problems({ family }, { maxItems: 4 }), (problem) => {
      for (const { problem: smaller } of smallerProblems(space, problem))
        expect([compareProblems(smaller, problem) < 0, whyOutside(smaller, 'natural')]).toEqual([true, undefined]);
    });
    fc.assert(property, { seed: 1, numRuns: 3 });
  },
);

describe('a violation', () => {
  it('shrinks to the fewest items and the plainest numbers that keep it', () => {
    const objective = objectiveOf(({ instance: { sizes } }) =>
      sizes.filter((size) => size > 0.3).length >= 3 ? 0 : 1,
    );
    const given = knapsack(['0.11', '0.377', '0.29', '0.5123', '0.01', '0.973', '0.41'], many(7, '0.137'));
    const forms = formsOf(objective, given);
    const { instance, exactX } = forms[0];
    expect([instance.n, Math.max(...exactX.map(({ d }) => Number(d))) <= 3]).toEqual([3, true]);
    expect(forms.at(-1)).toBe(given);
  });

  it('that is exact keeps its alike items alike', () => {
    const needsNine = ({ x, instance: { sizes } }) =>
      x.length === 9 && sizes.every((size) => size === 1) && x.reduce((total, share) => total + share) > 0.97 ? 0 : 1;
    const [{ exactX }] = formsOf(objectiveOf(needsNine), knapsack(many(9, 1), many(9, '0.110003')));
    expect(texts(exactX)).toEqual(many(9, '1/9'));
  });

  it('that is estimated keeps a gap that samples can confirm, however lucky the estimates of smaller ones', () => {
    const balanceOf = ({ x }) => CLAIM + 0.0003 * (40 - x.length) - 0.004;
    const [form] = formsOf(objectiveOf(balanceOf, true), knapsack(many(40, 1), many(40, '0.02499993')));
    expect([balanceOf(form) < CLAIM - 0.003, new Set(texts(form.exactX))]).toEqual([true, new Set(['1/40'])]);
  });
});

describe('a slight change', () => {
  const slightly = (problem, distance) => [...slightChanges(distance)(knapsacks, problem)][0]?.problem;

  it('makes nearly equal x equal and readable, no further than it is told, and within P', () => {
    const problem = knapsack(many(5, 1), ['1/1000003', '0.25031', '0.24958', '0.25007', '0.24997']);
    expect(texts(slightly(problem, 0.003).exactX)).toEqual(['1/10000', ...many(4, '2499/10000')]);
    expect(slightly(problem, 1e-14)).toBeUndefined();
  });

  it('leaves a size on its side of a threshold', () => {
    const { instance } = slightly(knapsack(['0.500000000001', '0.333333333333'], [1, 1]), 0.01);
    expect([...instance.sizes]).toEqual([0.51, 0.33]);
  });
});

it('tidies a closest call at the loss of a few parts in 100,000', () => {
  const objective = objectiveOf(({ x }) => 0.5 + Math.abs(x[0] - 1 / 3));
  const instance = { family: 'knapsack', sizes: ['1', '0.123457'], x: ['0.33333331', '0.7654321'] };
  const closest = { ...objective.score(problemFrom(instance), 1, new Allowance(Infinity)), instance };
  expect(tidyClosestCall(objective, closest, WORK_SECOND / 10, Infinity).instance.x).toEqual(['1/3']);
});

it("gives a claim's parameters their least and shortest failing values", () => {
  const statement = { parameters: { k: { min: 1, max: 99, integer: true }, rate: { min: 0, max: 9 } } };
  const fails = ({ k, rate }) => k >= 17 && rate > 2.5;
  expect(shrinkParameters(statement, { k: 80, rate: 2.654321, seed: 5 }, fails)).toEqual({ k: 17, rate: 3, seed: 0 });
});
