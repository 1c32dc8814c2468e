import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { verifyCounterexample } from '../../evidence/verifier/verify.js';
import { problemFrom } from '../../formats/point-source.js';
import { namedProblem } from '../../model/families/named.js';
import { schemeNamed } from '../engine/load-scheme.js';
import { check } from './check.js';
import { evaluate } from './evaluate.js';
import { replay } from './replay.js';
import { search } from './search.js';

const quarter = schemeNamed('algorithm-7');
const plain = {
  name: 'plain',
  family: 'knapsack',
  output: 'point',
  claims: { balance: 1 / 4, monotone: true },
  prepare: quarter.prepare,
};
const QUICK = { runs: 60, directed: 0 };
const resultFor = async (scheme, property, options = QUICK) =>
  (await check(scheme, options)).results.find((result) => result.property === property);

const onPairs = (misbehave, output = 'point') => ({
  ...plain,
  output,
  prepare: (instance) => (active) =>
    active.length >= 2 ? misbehave(instance, active) : output === 'set' ? active : quarter.prepare(instance)(active),
});

describe('a scheme that misbehaves', () => {
  it.each([
    ['throws', onPairs(() => JSON.parse('{')), /throws/, 2],
    ['returns NaN', onPairs(({ sizes }) => sizes.map(() => Number.NaN)), /returns NaN for item 0/, 2],
    ['returns a wrong length', onPairs(() => [0]), /returns 1 numbers for 2 items/, 2],
    ['returns nothing', onPairs(() => undefined), /not an array/, 2],
    ['returns a promise', onPairs(async () => []), /a Promise/, 2],
    ['returns a negative share', onPairs(({ sizes }) => sizes.map(() => -0.5)), /−y0 ≤ 0/, 2],
    ['returns an item twice', onPairs((_, [item]) => [item, item], 'set'), /twice/, 2],
    [
      'returns an inactive item',
      { ...plain, output: 'set', prepare: () => () => [0] },
      /item 0, which is not active/,
      1,
    ],
    ['throws in prepare', { ...plain, prepare: () => JSON.parse('{') }, /prepare throws/, 1],
    ['has an infeasible toSet', { ...plain, toSet: () => (_point, _random, active) => active }, /set form can keep/, 2],
  ])('and %s is a shrunk feasibility finding, whichever property is asked for', async (_, scheme, sentence, items) => {
    for (const property of ['feasibility', 'balancedness'].slice(0, scheme.toSet ? 1 : 2)) {
      const { counterexample } = await resultFor(scheme, 'feasibility', { ...QUICK, property });
      expect([counterexample.sentence, counterexample.instance.x.length]).toEqual([
        expect.stringMatching(sentence),
        items,
      ]);
      expect(verifyCounterexample(counterexample).valid).toBe(true);
    }
  });

  it.each([
    ['math-random', () => Math.random()],
    [
      'hidden-state',
      (
        (calls) => () =>
          (calls.push(0) % 3) / 3
      )([]),
    ],
  ])('by %s gets no verdict, and the cause is named', async (cause, noise) => {
    const { verdict, results } = await check(
      { ...plain, output: 'set', prepare: () => (active) => (noise() < 0.5 ? active : []) },
      QUICK,
    );
    expect([verdict, new Set(results.map(({ obstacle }) => obstacle.cause))]).toEqual(['undecided', new Set([cause])]);
  });

  it('is not accused for reordering its input or reusing its output', async () => {
    const prepare = (instance) => {
      const point = new Float64Array(instance.n);
      return (active) => {
        point.set(quarter.prepare(instance)(active.reverse()));
        return point;
      };
    };
    expect((await check({ ...plain, prepare }, QUICK)).verdict).toBe('passed');
  });
});

it.each([
  [
    'a last chance that rounds to just under 1',
    (active, random) => {
      let rest = 1;
      for (const item of active) {
        if (random.bernoulli(1 / active.length / rest)) return [item];
        rest -= 1 / active.length;
      }
      return active;
    },
  ],
  [
    'rejection sampling',
    (active, random) => {
      const drawn = new Set();
      while (drawn.size < Math.min(3, active.length)) drawn.add(active[random.integer(active.length)]);
      return [...drawn].slice(0, 1);
    },
  ],
  ['a typed array', (active) => Int32Array.from(active.slice(0, 1))],
])('a feasible scheme passes in spite of %s', async (_, resolve) => {
  const problem = problemFrom({ family: 'knapsack', sizes: ['1e-30', 1, 1, 1, 1, 1, 1] }, { x: 'uniform' });
  expect((await check({ ...plain, output: 'set', claims: {}, prepare: () => resolve }, { problem })).verdict).toBe(
    'passed',
  );
});

describe('a declaration', () => {
  const flattering = {
    ...plain,
    claims: { balance: ({ instance }) => 0.3 / instance.n },
    prepare:
      ({ sizes }) =>
      (active, random) =>
        sizes.map((_, item) => (active.includes(item) && random.uniform() < 0.9 ? 0.3 / sizes.length : 0)),
    marginals:
      ({ sizes }) =>
      () =>
        sizes.map(() => 0.3 / sizes.length),
  };

  it('cannot earn a pass, or hide a violation from a search', async () => {
    expect(
      (await resultFor(flattering, 'balancedness', { runs: 1, directed: 0, property: 'balancedness' })).verdict,
    ).toBe('refuted');
    expect((await search(flattering, { runs: 1, maxItems: 2 })).verdict).toBe('refuted');
  });

  it('that was withdrawn is no longer held against the scheme', async () => {
    const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
    onTestFinished(() => rmSync(out, { recursive: true }));
    const { file } = await resultFor({ ...plain, toSet: () => (_point, _random, active) => active }, 'feasibility', {
      ...QUICK,
      out,
      property: 'feasibility',
    });
    expect((await replay([file], { scheme: plain })).verdict).toBe('passed');
  });

  const favouring = (instance) => (active) =>
    quarter
      .prepare(instance)(active)
      .map((share, item) => (item === 1 ? 0.9 * share : share));

  it.each([
    ['marginals', { marginals: (instance) => favouring(instance) }],
    ['marginals', { marginals: ({ sizes }) => sizes.map(() => 0.9) }],
    ['set-form', { toSet: () => (_point, _random, active) => active.slice(0, 1) }],
    ['symmetric', { claims: { balance: 0.2 }, structure: { symmetric: true }, prepare: favouring }],
  ])('of %s that the code contradicts is a finding', async (declaration, change) => {
    const { counterexample } = await resultFor({ ...plain, ...change }, 'balancedness');
    expect([counterexample.witness.declaration, verifyCounterexample(counterexample).valid]).toEqual([
      declaration,
      true,
    ]);
  });

  it('of locality that is false is not believed on a large instance', async () => {
    const lying = { ...schemeNamed('algorithm-2-as-printed'), structure: { local: true } };
    const { method, items, counterexample } = await evaluate(lying, namedProblem('disjoint-triples'));
    expect([method, counterexample.witness.kind, items[0].lower < 0.124275, items[0].upper > 0.124275]).toEqual([
      'sampling',
      'disagreement',
      true,
      true,
    ]);
  });
});

it('is refuted by its saved finding, in a run too short to find one', async () => {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const scheme = { ...plain, claims: { balance: 0.2501 } };
  const short = { runs: 1, directed: 0, property: 'balancedness' };
  const { file } = await resultFor(scheme, 'balancedness', {
    ...short,
    out,
    problem: namedProblem('tight-4.6', { eps: '1e-6' }),
  });
  expect([
    (await check(scheme, short)).verdict,
    (await resultFor(scheme, 'balancedness', { ...short, out })).file,
  ]).toEqual(['passed', file]);
});

it('climbs less with a fraction of the directed phase', async () => {
  const searched = async (directed) =>
    (await resultFor(plain, 'balancedness', { runs: 1, directed, property: 'balancedness' })).searched;
  const [none, part, whole] = [await searched(0), await searched(0.25), await searched(1)];
  expect([none, part > 0, part < whole / 2]).toEqual([0, true, true]);
});

it('reports the lowest value of a refuted check, which may lie below that of its witness', async () => {
  const { weakest, counterexample } = await resultFor(plain, 'balancedness', { claim: 0.26, property: 'balancedness' });
  expect(weakest.upper).toBeLessThanOrEqual(Number(counterexample.certificate.below.upper));
  expect(weakest.upper).toBeCloseTo(1 / 4, 4);
});

it('accounts for every point of the grid that it counts', async () => {
  const totals = [];
  const scheme = { ...plain, domain: { accepts: ({ n }) => n === 2 } };
  const options = { maxItems: 2, exhaustive: { grid: 2 }, property: 'feasibility' };
  const { exhaustive } = await resultFor(scheme, 'feasibility', {
    ...options,
    onProgress: (state) => totals.push(state),
  });
  expect(exhaustive.statement).toMatch(/^all 6 instances.*4 more points of the grid lie outside/);
  expect(totals.at(-1)).toMatchObject({ done: 10, total: 10 });
});

describe('a sampled item within the margin of its claim', () => {
  const problem = problemFrom({ family: 'knapsack', sizes: [1], x: [1] });
  const coin = {
    ...plain,
    output: 'set',
    prepare: () => (active, random) => (random.uniform() < 1 / 2 ? active : []),
  };
  const resultAt = (claim) =>
    resultFor(coin, 'balancedness', { problem, claim, margin: 0.1, property: 'balancedness' });

  it('gets more samples, and the margin that they reach is reported', async () => {
    const { verdict, narrowed } = await resultAt(0.5);
    expect([verdict, narrowed.margin > 0, narrowed.margin < 0.005]).toEqual(['passed', true, true]);
  });

  it('is refuted if it is below its claim by a tenth of that margin', async () => {
    expect((await resultAt(0.505)).verdict).toBe('refuted');
  });
});

describe('a verdict', () => {
  it('is undecided when the domain is empty', async () => {
    expect(await resultFor({ ...plain, domain: { accepts: () => false } }, 'feasibility')).toMatchObject({
      verdict: 'undecided',
      reason: expect.stringMatching(/rejected every/),
    });
  });

  it('is undecided when samples cannot reach the margin', async () => {
    const rare = {
      ...plain,
      output: 'set',
      claims: { balance: 1e-8 },
      prepare: () => (active, random) => (random.uniform() < 1e-8 * active.length ? active.slice(0, 1) : []),
    };
    expect(await resultFor(rare, 'balancedness', { ...QUICK, runs: 3, property: 'balancedness' })).toMatchObject({
      verdict: 'undecided',
      undecided: 3,
    });
  });

  it('turns on the tolerance, and not before', async () => {
    const problem = problemFrom({ family: 'knapsack', sizes: [1, 1], x: [0.5, 0.5] });
    const verdictAt = async (claim) => (await check(plain, { problem, claim, property: 'balancedness' })).verdict;
    expect([await verdictAt(5 / 8 + 5e-10), await verdictAt(5 / 8 + 2e-9)]).toEqual(['passed', 'refuted']);
  });

  it('passes an exactly tight claim that can only be sampled, even at a loose false-alarm budget', async () => {
    const coin = {
      ...plain,
      output: 'set',
      domain: { sizeAbove: 0 },
      claims: { balance: 1 / 2 },
      prepare: () => (active, random) => (random.uniform() < 1 / 2 ? active : []),
    };
    const problem = problemFrom({ family: 'knapsack', sizes: [1], x: [1] });
    const verdicts = [];
    for (let seed = 1; seed <= 20; seed++)
      verdicts.push((await check(coin, { problem, seed, property: 'balancedness', falseAlarm: 0.2 })).verdict);
    expect(new Set(verdicts)).toEqual(new Set(['passed']));
  });
});

it('claims coverage only when every instance was enumerated', async () => {
  const options = { maxItems: 2, exhaustive: { grid: 2 }, property: 'feasibility' };
  const sampled = {
    ...plain,
    prepare: (instance) => (active, random) => (random.uniform() > 0 ? quarter.prepare(instance)(active) : []),
  };
  expect((await resultFor(plain, 'feasibility', options)).exhaustive).toEqual({
    covered: true,
    statement: expect.stringMatching(/^all 10 instances/),
  });
  expect((await resultFor(sampled, 'feasibility', options)).exhaustive).toEqual({
    covered: false,
    statement: expect.stringMatching(/only sampled/),
  });
});
