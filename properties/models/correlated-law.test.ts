import { describe, expect, it } from 'vitest';
import { evaluateTrial } from '../../src/checks/evaluate.js';
import { soleSettings } from '../../src/checks/trial.js';
import { BUDGETS } from '../../src/core/budgets.js';
import { ratio } from '../../src/core/math/rational.js';
import { knapsack } from '../../src/model/families/knapsack/view.js';
import { problemWithLaw } from '../../src/model/instances/problem.js';
import { admitScheme } from '../../src/schemes/plugin/admit.js';

// Two items, of which one fits, are active together or not at all. Independently, the first to come would get 3/4.
const together = problemWithLaw(knapsack([ratio(1, 1), ratio(1, 1)]), [
  { active: [], chance: ratio(1, 2) },
  { active: [0, 1], chance: ratio(1, 2) },
]);

const common = { name: 'any-one', family: 'knapsack', claims: { balance: 0.7 } };
const picking = (pick) => ({
  ...common,
  output: 'set',
  prepare: () => (active, random) => (active.length > 0 ? [active[pick(random, active.length)]] : []),
});
const enumerable = picking((random, count) => random.integer(count));
const continuous = picking((random, count) => Math.floor(random.uniform() * count));

describe('under a correlated law', () => {
  it.each([
    ['enumerated code', enumerable, 'enumeration'],
    ['sampled code', continuous, 'sampling'],
    ['balances that are declared for independent items', { ...continuous, marginals: () => [0.75, 0.75] }, 'sampling'],
    ['declared symmetry', { ...continuous, structure: { symmetric: true } }, 'sampling'],
    ['a rule at random times', { ...common, online: { arrival: 'random', rule: () => () => 1 } }, 'sampling'],
  ])('%s gives each item 1/2', (_, definition, method) => {
    const settings = soleSettings(BUDGETS.examine.closestCall, { seed: 'law', falseAlarm: 1e-9, deadline: Infinity });
    const evaluation = evaluateTrial({ ...settings, scheme: admitScheme(definition), problem: together }, true);
    expect(evaluation).toMatchObject({ method, contradiction: undefined });
    expect(
      evaluation.items.map(({ lower, upper }) => 0.49 < lower && lower <= 0.5 && 0.5 <= upper && upper < 0.51),
    ).toEqual([true, true]);
  });
});
