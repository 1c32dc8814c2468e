import { describe, expect, it } from 'vitest';
import { BUDGETS } from '../core/budgets.js';
import { WORK_SECOND } from '../core/math/allowance.js';
import { ONE, parseRational } from '../core/math/rational.js';
import { knapsack } from '../model/families/knapsack/view.js';
import { createProblem } from '../model/instances/problem.js';
import { admitScheme } from '../schemes/plugin/admit.js';
import { certifyViolation } from './certify.js';
import { examine } from './examine.js';
import { isFloatError } from './float-error.js';
import { readStatement } from './statement.js';
import { soleSettings } from './trial.js';
import { overall, verdictOf } from './verdict.js';

/** Any one item fits, and no two. */
const oneOf = (...x) => createProblem(knapsack(x.map(() => ONE)), x.map(parseRational));

// If one active item is kept at random, item 0 gets 1 − (3/4)/2 = 5/8, and item 1 gets 7/8.
const PAIR = oneOf('1/4', '3/4');
const anyOne = (active, random) => (active.length > 0 ? [active[random.integer(active.length)]] : []);
const anyOneByUniform = (active, random) =>
  active.length > 0 ? [active[Math.floor(random.uniform() * active.length)]] : [];
const scheme = (resolve, balance, more) => ({
  name: 'mine',
  family: 'knapsack',
  output: 'set',
  claims: { balance },
  prepare: () => resolve,
  ...more,
});
const takingWith = (chanceAt) => (balance) => ({
  name: 'mine',
  family: 'knapsack',
  claims: { balance },
  online: { arrival: 'random', rule: () => chanceAt },
});
const greedy = takingWith(() => 1);

function trial(definition, problem = PAIR, effort = {}) {
  const job = { seed: 'checks', falseAlarm: 1e-9, deadline: Infinity };
  return {
    ...soleSettings({ ...BUDGETS.examine.closestCall, ...effort }, job),
    scheme: admitScheme(definition),
    problem,
  };
}

const KINDS = [
  ['discrete draws', (claim) => scheme(anyOne, claim), 'enumeration', 'table'],
  ['a uniform draw', (claim) => scheme(anyOneByUniform, claim), 'sampling', 'samples'],
  ['a rule in random order', greedy, 'integration', 'table'],
  ['a rule that reads the time', takingWith(({ time }) => Number(time >= 0)), 'integration', 'samples'],
];

describe.each(KINDS)('the balance of a scheme with %s', (_, claiming, method, kind) => {
  const witness = { kind: 'balance', item: 0 };

  it('passes a claim that is exactly tight, and names the weakest item', () => {
    const { weakest, ...outcome } = examine(trial(claiming(5 / 8)), 'balancedness');
    expect(outcome).toEqual({ status: 'passed', method });
    expect([weakest.item, weakest.lower <= 5 / 8, 5 / 8 <= weakest.upper]).toEqual([0, true, true]);
  });

  it('finds the item that misses a higher claim, and certifies that', () => {
    expect(examine(trial(claiming(0.66)), 'balancedness')).toMatchObject({ status: 'violated', method, witness });
    const { below, above } = certifyViolation(trial(claiming(0.66)), witness).certificate;
    expect([below.kind, Number(below.upper) >= 5 / 8, Number(below.upper) < 0.66, above.lower]).toEqual([
      kind,
      true,
      true,
      '0.66',
    ]);
  });

  it('makes no certificate against a tight claim, or from the wrong item', () => {
    expect(certifyViolation(trial(claiming(5 / 8)), witness)).toBeUndefined();
    expect(certifyViolation(trial(claiming(0.66)), { kind: 'balance', item: 1 })).toBeUndefined();
  });
});

describe('balancedness', () => {
  it('is vacuous with nothing claimed, and undecided with too few samples', () => {
    expect(examine(trial(scheme(anyOne, 0)), 'balancedness').status).toBe('vacuous');
    expect(examine(trial(scheme(anyOneByUniform, 5 / 8), PAIR, { sampling: 3000 }), 'balancedness').status).toBe(
      'undecided',
    );
  });

  it.each([anyOne, anyOneByUniform])('is not passed, or refuted, on the word of a closed form (%#)', (resolve) => {
    const hiding = scheme(resolve, 0.8, { marginals: () => [0.9, 0.9] });
    expect(examine(trial(hiding), 'balancedness').status).toBe('violated');
    const modest = scheme(resolve, 0.5, { marginals: () => [0.1, 0.1] });
    expect(examine(trial(modest), 'balancedness').witness).toMatchObject({
      kind: 'disagreement',
      declaration: 'marginals',
    });
    expect(certifyViolation(trial(modest), { kind: 'balance', item: 0 })).toBeUndefined();
  });

  it('pools many alike items, of which none alone is clearly too low', () => {
    const alike = createProblem(knapsack(Array(40).fill(parseRational('1/40'))), Array(40).fill(ONE));
    const coins = scheme((active, random) => active.filter(() => random.uniform() < 0.5), 0.53);
    expect(examine(trial(coins, alike), 'balancedness').witness.items).toEqual(alike.support);
  });
});

describe('monotonicity', () => {
  const onlyInCompany = (resolve) => (active, random) => (active.length > 1 ? resolve(active, random) : []);

  it.each([
    [anyOne, 'enumeration'],
    [anyOneByUniform, 'sampling'],
  ])('tells a chance that falls with the set from one that rises (%#)', (resolve, method) => {
    expect(examine(trial(scheme(resolve)), 'monotonicity')).toMatchObject({ status: 'passed', method });
    const rising = trial(scheme(onlyInCompany(resolve)));
    const { witness } = examine(rising, 'monotonicity');
    expect(witness).toMatchObject({ kind: 'pair', smaller: [witness.item], larger: [0, 1] });
    expect(certifyViolation(rising, witness).certificate.kind).toBe('comparison');
    expect(certifyViolation(trial(scheme(resolve)), witness)).toBeUndefined();
  });

  it('finds by samples the one set of eight items on which a chance rises', () => {
    const favours = (active, random) => (active.join() === '1,2,4,6' ? [4] : anyOneByUniform(active, random));
    const eight = oneOf(...Array(8).fill('1/8'));
    const { witness } = examine(trial(scheme(favours), eight, { sampling: 2 * WORK_SECOND }), 'monotonicity');
    expect(witness).toMatchObject({ kind: 'pair', item: 4, larger: [1, 2, 4, 6] });
  });

  it('is vacuous on one item', () => {
    expect(examine(trial(scheme(anyOne), oneOf('1/2')), 'monotonicity').status).toBe('vacuous');
  });
});

describe('feasibility', () => {
  const point = (share) =>
    scheme((active) => [0, 1].map((item) => (active.includes(item) ? share : 0)), 0, { output: 'point' });

  it.each([
    ['overfull-row', scheme((active, random) => (random.bernoulli(1e-9) ? active : []))],
    ['inactive-item', scheme(() => [0])],
    ['fault', scheme((active) => [active[1].toFixed.length - 1])],
    ['inequality', point(0.51)],
  ])('finds and certifies an output of the kind %s', (kind, definition) => {
    const { witness } = examine(trial(definition), 'feasibility');
    expect(certifyViolation(trial(definition), witness).certificate.kind).toBe(kind);
  });

  it('passes a point on the boundary', () => {
    expect(examine(trial(point(0.5)), 'feasibility')).toMatchObject({ status: 'passed', method: 'enumeration' });
  });

  it('gives no verdict on a scheme with hidden state', () => {
    let calls = 0;
    const counting = scheme((active) => (++calls > 4 ? active.slice(0, 1) : []));
    expect(() => examine(trial(counting), 'feasibility')).toThrow(/hidden state/);
  });
});

it('puts cancellation down to floating point, and not a fault of the same depth', () => {
  const given = { problem: oneOf('1e-9', '1/2') };
  const cancelling = ({ problem: { x } }) => (1 - Math.exp(-x[0])) / x[0] - 1;
  const wrong = ({ problem: { x } }) => -Math.expm1(-x[0]) / x[0] - 1 - 3e-8;
  expect([cancelling, wrong].map((slackOf) => isFloatError(given, 3e-8, slackOf, 'natural'))).toEqual([true, false]);
});

it('reads the sides of a claim as numbers, fractions in strings or intervals', () => {
  const statusOf = (left, right) =>
    readStatement({ id: 'mine', test: () => ({ left, relation: '<=', right }) }, {}).status;
  expect([statusOf('1/3', 0.34), statusOf(0.34, '1/3'), statusOf('1/3', { lower: 0.3, upper: 0.4 })]).toEqual([
    'passed',
    'refuted',
    'undecided',
  ]);
  expect(() => statusOf('a third', 1)).toThrow(/mine: a side of a check.*a third/);
});

it.each([
  [{ decided: 3, undecided: 3 }, 'passed'],
  [{ decided: 3, undecided: 4 }, 'undecided'],
  [{ vacuous: 9 }, 'undecided'],
  [{ decided: 99, unconfirmed: 1 }, 'undecided'],
])('gives a run with the counts %o the verdict %s', (counts, expected) => {
  const { verdict } = verdictOf({ decided: 0, undecided: 0, vacuous: 0, unconfirmed: 0, ...counts }, 'balancedness');
  expect([verdict, overall(['passed', verdict]), overall([verdict, 'refuted'])]).toEqual([
    expected,
    expected,
    'refuted',
  ]);
});
