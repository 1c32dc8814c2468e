import { describe, expect, it } from 'vitest';
import { fromText, ratio } from '../core/math/rational.js';
import { problemFrom } from '../formats/point-source.js';
import { correlationGap } from '../measure/bounds/correlation-gap.js';
import { optimalBalance } from '../measure/bounds/optimal.js';
import { whyOutsideDomain } from '../model/instances/domain.js';
import { FAMILIES } from '../model/instances/model.js';
import { withInstance } from '../model/instances/problem.js';
import { problems, sampleCases } from '../search/generate/problems.js';
import { impossibilityOf } from './impossibility.js';
import { verifyCounterexample } from './verifier/verify.js';

const modelOf = (family, arrival, domain = {}, relaxation = 'natural') => ({
  family,
  domain,
  relaxation,
  activation: 'independent',
  arrival,
});
const edgesOf = (text) => text.split(' ').map((edge) => [...edge].map(Number));
const onlineOf = (arrival) => (arrival === 'offline' ? undefined : arrival);

function certified(model, document) {
  const problem = problemFrom(document);
  const { values } = optimalBalance(problem, { arrival: onlineOf(model.arrival) });
  return impossibilityOf(model, withInstance(problem, problem.instance.with({ exactValues: values })));
}

const SQUARE = certified(modelOf('hypergraph', 'known', { graph: true }), {
  family: 'hypergraph',
  edges: edgesOf('01 23 12 30 02 13'),
  x: [0.499, 0.499, 0.499, 0.499, 0.002, 0.002],
  order: [0, 1, 2, 3, 4, 5],
});
const BIG_ITEMS = certified(modelOf('knapsack', 'offline', { sizeAbove: '1/2' }), {
  family: 'knapsack',
  sizes: [0.6, 0.6, 0.6],
  x: [0.55, 0.55, 0.55],
});
const PACKING = certified(modelOf('packing', 'random', { maxK: 2 }, 'strengthened'), {
  family: 'packing',
  rows: [
    { items: [0, 1], sizes: [0.6, 0.7] },
    { items: [1, 2], sizes: [0.5, 0.8] },
  ],
  x: [0.6, 0.4, 1],
});

it.each([
  [
    SQUARE,
    /^no online scheme for matchings in graphs is more than 0\.4004-balanced.*natural LP.*independently.*fixed order/,
  ],
  [BIG_ITEMS, /^no scheme for knapsacks with sizes above 1\/2 is more than 0\.5509-balanced/],
  [PACKING, /^no online scheme for packing problems with k at most 2 .*strengthened LP.*random order$/],
])('states the theorem %#', (file, theorem) => {
  expect(verifyCounterexample(file)).toMatchObject({ valid: true, theorem: expect.stringMatching(theorem) });
});

it('rounds up a ratio whose terms are beyond the range of doubles', () => {
  const problem = problemFrom({ family: 'knapsack', sizes: Array(100).fill(0.5001), x: Array(100).fill(0.019991) });
  expect(impossibilityOf(modelOf('knapsack', 'offline'), problem).upper).toBe('0.4339');
});

it.each([
  ...FAMILIES.map((family) => [family, 'independent']),
  ['knapsack', 'batches'],
  ['matroid', 'batches'],
  ['hypergraph', 'batches'],
  ['hypergraph', 'vertices'],
])("agrees with the engine's own earnings on %s instances under %s", (family, activation) => {
  for (const problem of sampleCases(problems({ family, activation }, { maxItems: 6, maxK: 3 }), 'verifier', 25)) {
    const ratioAt = (arrival, given) => impossibilityOf({ ...modelOf(family, arrival), activation }, given).ratio;
    expect(ratioAt('offline', problem)).toBe(correlationGap(problem).exact.toFraction());
    for (const arrival of ['offline', 'known', 'random']) {
      const { balance, values } = optimalBalance(problem, { arrival: onlineOf(arrival) });
      const valued = withInstance(problem, problem.instance.with({ exactValues: values }));
      expect(ratioAt(arrival, valued)).toBe(balance.exact.toFraction());
    }
  }
});

function* alterations(value) {
  if (typeof value === 'number') yield* [value + 1, value - 1];
  else if (typeof value === 'string' && /^\d/.test(value))
    yield* [ratio(0), ratio(1, 2), ratio(999, 1000), ratio(1001, 1000), ratio(2)].map((factor) =>
      fromText(value).mul(factor).toFraction(),
    );
  else if (typeof value === 'object') {
    for (const [key, inner] of Object.entries(value))
      for (const altered of alterations(inner))
        yield Array.isArray(value) ? value.with(Number(key), altered) : { ...value, [key]: altered };
  }
}

describe('an altered file', () => {
  it.each([SQUARE, BIG_ITEMS, PACKING])(
    'is rejected, or its theorem still holds by the LP, for each number: %#',
    (file) => {
      const altered = [...alterations(file)];
      const accepted = altered.filter((other) => verifyCounterexample(other).valid);
      expect(accepted.length).toBeLessThan(altered.length / 3);
      for (const { model, instance, upper } of accepted) {
        const problem = problemFrom(instance, { relaxation: model.relaxation });
        const { sizeAbove } = model.domain;
        const domain = { ...model.domain, sizeAbove: sizeAbove && fromText(sizeAbove).valueOf() };
        expect(whyOutsideDomain({ domain }, problem.instance, problem.x)).toBeUndefined();
        expect(optimalBalance(problem, { arrival: onlineOf(model.arrival) }).balance.exact.lte(upper)).toBe(true);
      }
    },
  );

  it.each([
    [SQUARE, { arrival: 'random' }, {}, /not the recorded ratio/],
    [SQUARE, { arrival: 'offline' }, {}, /not the recorded ratio/],
    [SQUARE, { arrival: 'unknown' }, {}, /model.arrival/],
    [SQUARE, { activation: 'vertices' }, {}, /no vertexOrder/],
    [SQUARE, { family: 'matroid' }, {}, /is no matroid/],
    [SQUARE, { domain: { bipartite: true } }, {}, /not bipartite/],
    [SQUARE, { domain: { maxK: 1 } }, {}, /more than 1 rows/],
    [SQUARE, { domain: { planar: true } }, {}, /planar/],
    [SQUARE, { domain: { kind: 'graphic' } }, {}, /no graphic matroid/],
    [SQUARE, {}, { batches: [[0, 1]] }, /has batches/],
    [SQUARE, {}, { law: [] }, /law/],
    [SQUARE, { activation: 'batches' }, { batches: [[0, 1, 2]] }, /sums past 1/],
    [SQUARE, { activation: 'batches' }, { batches: [[0, 2]] }, /splits a batch/],
    [
      SQUARE,
      { activation: 'batches' },
      {
        batches: [
          [0, 1],
          [1, 2],
        ],
      },
      /overlap/,
    ],
    [BIG_ITEMS, { relaxation: 'strengthened' }, {}, /outside the strengthened LP/],
    [BIG_ITEMS, { domain: { sizeAtMost: '1/2' } }, {}, /a size is above/],
    [BIG_ITEMS, {}, { values: [0, 0, 0] }, /v·x is 0/],
  ])('does not prove another theorem: %#', (file, model, instance, reason) => {
    const other = { ...file, model: { ...file.model, ...model }, instance: { ...file.instance, ...instance } };
    expect(verifyCounterexample(other)).toMatchObject({ valid: false, reason: expect.stringMatching(reason) });
  });
});
