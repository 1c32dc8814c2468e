import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as library from 'crs-check';
import { describe, expect, it } from 'vitest';

const { InputError, membership, parseRational, problemFrom } = library;
const document = { family: 'knapsack', sizes: [0.6, 0.6], x: [0.5, 0.5] };
const problem = problemFrom(document);
const { instance } = problem;
const scheme = {
  name: 'first',
  family: 'knapsack',
  output: 'set',
  claims: { balance: 0.1, monotone: true },
  parameters: { p: { value: 1, min: 0, max: 1, integer: true } },
  prepare: () => (active) => active.slice(0, 1),
};
const claim = { id: 'true', statement: '0 ≤ 1', test: () => ({ left: 0, relation: '<=', right: 1 }) };
const f = library.cut([[0, 1]]);
const nothing = () => {};
const folder = mkdtempSync(join(tmpdir(), 'crs-check-'));

const run = {
  seed: 1,
  time: 60,
  out: folder,
  callLimit: 5,
  onProgress: nothing,
  onNote: nothing,
  parameters: { p: 1 },
};
const limits = { maxItems: 2, maxK: 1 };
const aim = { ...run, ...limits, claim: 0.1, property: 'balancedness' };
const assertion = [scheme, problem, { seed: 1, callLimit: 5, claim: 0.1, falseAlarm: 1e-9, margin: 0.02 }];
const reading = { format: 'json', encoding: 'utf-8' };

/** One good call of each export, with its arguments by name. */
const CALLS = {
  F: { k: 1, lambda: 2 },
  G: { k: 1, n: 3, lambda: 2 },
  audit: { claims: [claim], options: { seed: 1, runs: 1 } },
  check: { schemes: scheme, options: { ...aim, problem, runs: 1, directed: 0, falseAlarm: 1e-9, margin: 0.02 } },
  coloringScheme: { options: { alpha: 2, ell: 2, d: 1, k: 2, relaxation: 'natural' } },
  continuousGreedy: { instance, f, options: { steps: 2, seed: 1, relaxation: 'natural' } },
  correlationGap: { problem, options: { seed: 1 } },
  coverage: { sets: [[0], [0, 1]], weights: [1, 2] },
  cut: { edges: [[0, 1, 2]] },
  defineClaim: { claim },
  defineScheme: { scheme },
  enumerate: { program: nothing, visit: nothing, maxPaths: 5 },
  evaluate: { scheme, problem, options: { ...run, active: [0] } },
  ...Object.fromEntries(
    ['expectBalanced', 'expectFeasible', 'expectMonotone'].map((name) => [
      name,
      { scheme: assertion[0], problem: assertion[1], options: assertion[2] },
    ]),
  ),
  expectValue: {
    scheme: { ...scheme, claims: { value: { ratio: 0.1, against: 'prophet' } } },
    problem,
    options: assertion[2],
  },
  facilityLocation: { benefits: [[1, 2]] },
  hardest: { scheme, options: { ...limits, seed: 1, steps: 1, runs: 5, resume: false, shard: { index: 1, of: 1 } } },
  integralityGap: { instance, relaxation: 'natural' },
  intersect: { 'schemes[0]': scheme, 'schemes[1]': scheme },
  intersectRows: { scheme },
  membership: { instance, point: [0.5, 0.5] },
  mixture: { parts: [[1, scheme]] },
  multilinearExtension: { f, x: [0.5, 0.5], random: library.seeded(1) },
  namedProblem: { name: 'tight-4.6', parameters: { eps: 0.1 } },
  optimalBalance: { problem, options: { monotone: false } },
  optimalRatio: { problem, options: { arrival: 'known', against: 'prophet' } },
  parseInstance: { content: JSON.stringify(document), name: 'two', options: reading },
  parseRational: { value: 0.5 },
  pointToSet: { scheme },
  problemFrom: { document, options: { x: 'lp', relaxation: 'natural' } },
  problems: { subject: scheme, limits },
  prune: { f, items: [0, 1] },
  readInstance: { path: 'examples/knapsack.json', options: reading },
  replay: { paths: [folder], options: { ...run, scheme } },
  restrictTo: { scheme, inClass: () => true },
  round: { scheme, problem, options: { trials: 2, seed: 1, fill: true, objective: f, parameters: { p: 1 } } },
  savingFindings: { assert: nothing, out: folder },
  schemeNamed: { name: 'knapsack-bins', family: 'knapsack' },
  search: { subject: scheme, options: { ...aim, steps: 1, runs: 5, resume: false, shard: { index: 1, of: 1 } } },
  seeded: { seed: 'a' },
  thinning: { scheme, rate: 0.5 },
  toInstanceFile: { problem },
  maximise: { scheme, options: { ...run, constant: 'p', over: [], maxItems: 1, resume: false } },
  tune: { scheme, options: { ...aim, property: 'feasibility', parameter: 'p' } },
  withPoint: { read: library.parseInstance(JSON.stringify(document)), options: { x: 'uniform' } },
};
const OTHERS = ['BUILT_IN_SCHEMES', 'CATALOGUE', 'InputError', 'Refutation', 'verifyCounterexample'];

/** Values that cannot stand where `good` does. */
function wrongFor(good, place) {
  const never = [null, Number.NaN, Symbol('s'), new Map(), Promise.resolve(), [null], [[Number.NaN]]];
  const byType = {
    number: ['many', true, {}, [1], nothing],
    string: [true, {}, nothing],
    boolean: ['yes', 1, {}],
    function: ['f', 1, {}],
    object: [
      7,
      true,
      ...(/^paths|\.scheme$/.test(place) ? [] : ['text']),
      ...(/\.problem$/.test(place) ? [] : [nothing]),
    ],
  };
  const isOptions = /^(options|limits|parameters|document)$|\.parameters$/.test(place);
  return [...never, ...byType[typeof good], ...(typeof good === 'object' && !isOptions ? [{}, { instance: {} }] : [])];
}

/** Each way to spoil one argument, one option or one entry of a list, with the place that the error must name. */
function* spoilt(good, place) {
  for (const wrong of wrongFor(good, place)) yield [place, wrong];
  if (Array.isArray(good) && typeof good[0] === 'number')
    for (const [, wrong] of spoilt(good[0], place)) yield [`${place}[0]`, [wrong, ...good.slice(1)]];
  if (/^(options|limits|parameters)$|\.(shard|parameters)$/.test(place))
    for (const [key, value] of Object.entries(good))
      for (const [inner, wrong] of spoilt(value, `${place}.${key}`)) yield [inner, { ...good, [key]: wrong }];
}

it('covers every export', () => {
  expect(Object.keys(library).sort()).toEqual([...Object.keys(CALLS), ...OTHERS].sort());
});

it.each(Object.entries(CALLS))('%s names each argument of a wrong kind or shape', async (name, call) => {
  const attempt = async (args) => Reflect.get(library, name)(...Object.values(args));
  await attempt(call);
  for (const [argument, good] of Object.entries(call)) {
    for (const [place, wrong] of spoilt(good, argument)) {
      const error = await attempt({ ...call, [argument]: wrong }).then(nothing, (thrown) => thrown);
      expect(error, place).toBeInstanceOf(InputError);
      expect(error.message).toContain(`${name}: ${place}`);
    }
  }
});

it('takes anything for a file that is not valid, and makes a Refutation only of a counterexample', () => {
  for (const wrong of wrongFor({}, 'counterexample')) {
    expect(library.verifyCounterexample(wrong).valid).toBe(false);
    expect(() => new library.Refutation(wrong)).toThrow(InputError);
  }
});

describe('a fraction', () => {
  const matroid = problemFrom({ family: 'matroid', uniform: { n: 3, rank: 1 }, x: ['1/3', '1/3', '1/3'] }).instance;

  it.each([
    [[1, 1, 1], 'outside'],
    [['1/2', 0.5, parseRational('1/100')], 'outside'],
    [['1/2', 0.25, parseRational('1/4')], 'inside'],
  ])('may be a number or a string: %s', (point, verdict) => {
    expect(membership(matroid, point).verdict).toBe(verdict);
  });

  it('may stand wherever a number or a string does', () => {
    const third = parseRational('1/3');
    expect([
      parseRational(third).toFraction(),
      library.toInstanceFile(problemFrom({ family: 'knapsack', sizes: [third], x: [third] })).sizes,
      library.namedProblem('tight-4.6', { eps: third }).x[0],
      library.F('1', third),
      library.multilinearExtension(f, [third, '1']),
      library.correlationGap({ instance, x: [0.5, '1/2'] }).exact.toFraction(),
    ]).toEqual(['1/3', ['1/3'], 1 / 3, library.F(1, 1 / 3), expect.closeTo(2 / 3, 12), '3/4']);
  });
});

it.each([
  [() => library.correlationGap({ ...problem, x: [1, 0] }), /problem.x and problem.exactX differ/],
  [() => library.correlationGap({ instance, x: [2, 0] }), /problem.x\[0\] is 2; it must be from 0 to 1/],
  [() => library.correlationGap(instance), /problem is an object; it must be a problem/],
  [() => library.multilinearExtension(library.cut([[0, 5]]), [1, 1]), /about item 5, but the items are 0 to 1/],
  [() => library.prune({ value: nothing }, [0]), /the result of f.value is missing/],
  [() => library.round(scheme, problem, { trails: 5 }), /Did you mean trials/],
])('refuses arguments that do not go together: %#', (call, message) => {
  expect(call).toThrow(message);
});

it('may be given to map', () => {
  expect([document, document].map(problemFrom).map(library.toInstanceFile)).toHaveLength(2);
});

describe('a note names what is not used', () => {
  async function notesOn(action) {
    const notes = [];
    await action({ runs: 1, onNote: (note) => notes.push(note) });
    return notes.join('\n');
  }

  it('in a scheme, at any depth, and in the options', async () => {
    const mine = {
      ...scheme,
      arrival: 'random',
      _mine: 1,
      claims: { balance: 0.1, selectable: 0.5 },
      domain: { rank: 1 },
      parameters: { p: { value: 1, min: 0, max: 1, step: 0.1 }, q: 'half' },
    };
    const notes = await notesOn((options) => library.check(mine, { ...options, problem, workers: 4 }));
    expect(notes.match(/"[\w.]+"|options\.\w+/g).sort()).toEqual([
      '"arrival"',
      '"claims.selectable"',
      '"domain.rank"',
      '"parameters.p.step"',
      '"parameters.q"',
      'options.workers',
    ]);
  });

  it('in a claim', async () => {
    const mine = { ...claim, instances: { family: 'knapsack', sorted: true } };
    expect(await notesOn((options) => library.audit([mine], options))).toMatch(/true: the key "instances.sorted"/);
  });

  it('and nothing in a copy of a built-in scheme or claim', async () => {
    const notes = [];
    const options = { onNote: (note) => notes.push(note), runs: 0 };
    const copies = (list) => list.map((entry) => ({ ...entry }));
    await expect(library.check(copies(library.BUILT_IN_SCHEMES), options)).rejects.toThrow(/options.runs/);
    await expect(library.audit(copies(library.CATALOGUE), options)).rejects.toThrow(/options.runs/);
    expect(notes).toEqual([]);
  });
});
