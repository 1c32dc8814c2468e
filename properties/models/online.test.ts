import {
  check,
  evaluate,
  intersectRows,
  mixture,
  problemFrom,
  replay,
  round,
  schemeNamed,
  thinning,
  tune,
  verifyCounterexample,
} from 'crs-check';
import { describe, expect, it } from 'vitest';
import { workspace } from '../cli/workspace.ts';

const graph = (edges, x) => problemFrom({ family: 'hypergraph', edges, x: edges.map((_, edge) => x[edge] ?? x) });
const SQUARE = graph(
  [
    [0, 1],
    [2, 3],
    [1, 2],
    [3, 0],
    [0, 2],
  ],
  [0.499, 0.499, 0.499, 0.499, 0.002],
);
const cycle = (n) =>
  graph(
    Array.from({ length: n }, (_, edge) => [edge, (edge + 1) % n]),
    0.5,
  );
const oneItem = (...x) => problemFrom({ family: 'knapsack', sizes: x.map(() => 1), x });
const online = (arrival, form, more = {}) => ({
  name: 'mine',
  family: 'hypergraph',
  claims: {},
  online: { arrival, ...form },
  ...more,
});
const balances = async (...given) =>
  (await evaluate(...given)).items.map(({ lower, upper }) => (upper - lower < 1e-7 ? lower : Number.NaN));
const near = (values, digits = 8) => values.map((value) => expect.closeTo(value, digits));
const graphOnline = schemeNamed('graph-online');
const BRIEF = { runs: 20, maxItems: 4, directed: 0 };

describe('a chosen order', () => {
  const backwards = (_, x) => [...x.keys()].reverse();
  const greedy = { order: backwards, rule: () => () => 1 };
  const onOneItem = (form, more) => online('chosen', form, { family: 'knapsack', ...more });

  it.each([
    ['rule', greedy],
    [
      'start',
      {
        order: backwards,
        start: () => () => {
          let seen = 0;
          return ({ active }) => active && ++seen === 1;
        },
      },
    ],
  ])('is followed by a %s, whatever order the instance has', async (_, form) => {
    const problem = problemFrom({ family: 'knapsack', sizes: [1, 1, 1], x: [0.25, 0.25, 0.5], order: [1, 0, 2] });
    expect(await balances(onOneItem(form), problem)).toEqual(near([0.375, 0.5, 1]));
  });

  it('is told to the scheme, completed by the items of x = 0, and may depend on parameters', async () => {
    const form = {
      order: (_, __, { parameters }) => Int32Array.of(parameters.first, 2 - parameters.first),
      rule:
        (_, __, { order }) =>
        () =>
          Number(order.join() === '2,0,1'),
    };
    expect(await balances(onOneItem(form, { parameters: { first: 2 } }), oneItem(0.5, 0, 0.5))).toEqual(near([0.5, 1]));
  });

  it('passes a claim that holds in that order alone', async () => {
    const smallFirst = { order: (_, x) => [...x.keys()].sort((left, right) => x[left] - x[right]), rule: greedy.rule };
    const options = { problem: oneItem(0.9, 0.1), property: 'balancedness' };
    const claims = { balance: 0.9 };
    expect((await check(onOneItem(smallFirst, { claims }), options)).verdict).toBe('passed');
    expect((await check(online('known', { rule: greedy.rule }, { family: 'knapsack', claims }), options)).verdict).toBe(
      'refuted',
    );
  });

  it.each([
    [{ rule: greedy.rule }, /expected a function "order"/],
    [{ ...greedy, arrival: 'known' }, /expected the arrival "chosen"/],
    [{ ...greedy, order: () => 3 }, /online.order returned 3/],
    [{ ...greedy, order: () => [0, 0] }, /lists item 0 twice/],
    [{ ...greedy, order: () => [0, 2] }, /lists 2/],
    [{ ...greedy, order: () => [1] }, /leaves out item 0/],
  ])('refuses a bad definition (%#)', async (form, message) => {
    await expect(async () => evaluate(onOneItem(form), oneItem(0.5, 0.5))).rejects.toThrow(message);
  });
});

describe('rounding with a rule that reads free', () => {
  const fair = (chance) =>
    online('chosen', { order: (_, x) => x.keys(), rule: () => chance }, { claims: { balance: 1 / 3 } });
  const plain = fair(({ free }) => 1 / 3 / free);
  // The first edges are disjoint and all their ends are needed later, so the states double with each.
  const pairs = Array.from({ length: 40 }, (_, edge) => [2 * edge, 2 * edge + 1]);
  const wide = graph([...pairs, ...pairs.map(([left, right]) => [right, (left + 22) % 80])], 0.5);
  const options = { trials: 1500, lp: 40 };

  it('is exact within reach', () => {
    const { guarantee, freeRuns } = round(plain, cycle(60), { trials: 1, lp: 30 });
    expect([guarantee.approximate, freeRuns]).toEqual([undefined, undefined]);
  });

  it.each([
    ['alone', plain, 40 / 3],
    ['beside kept', fair(({ free, kept }) => (kept.length < 99 ? 1 / 3 / free : 0)), 40 / 3],
  ])('estimates it past that, %s, and says so', (_, scheme, value) => {
    const { guarantee, mean, freeRuns } = round(scheme, wide, options);
    expect(guarantee).toEqual({ balance: 1 / 3, value: expect.closeTo(value, 9), approximate: true });
    expect([Math.abs(mean - value) < 0.3, freeRuns >= 1000]).toEqual([true, true]);
  });

  it('leaves no estimate to an evaluation, even after a call that had to be stopped', async () => {
    const hanging = fair(() => {
      for (;;);
    });
    expect(() => round(hanging, wide, { ...options, callLimit: 0.2 })).toThrow();
    await expect(evaluate(plain, wide)).rejects.toThrow(/too many states/);
  });

  it('does so under batches', () => {
    const edges = wide.instance.edges;
    const batches = pairs.map((_, edge) => [edge, edge ^ 1]).filter(([left, right]) => left < right);
    const problem = problemFrom({ family: 'hypergraph', edges, x: edges.map(() => 0.5), batches });
    const { guarantee, mean } = round({ ...plain, activation: 'batches' }, problem, options);
    expect([guarantee.approximate, Math.abs(mean - 40 / 3) < 0.3]).toEqual([true, true]);
  });

  it('does so inside a combinator, and alike for one seed', () => {
    const [first, second] = [0, 1].map(() => round(thinning(plain, 0.9), wide, { ...options, trials: 20 }));
    expect([first.guarantee.approximate, first]).toEqual([true, second]);
  });
});

describe('a rule in a fixed order', () => {
  it.each([
    [0.362, 0.358681481],
    [0.3707, 0.345812209],
  ])('gives the reference value at c = %f', async (c, last) => {
    expect(await balances(graphOnline, SQUARE, { parameters: { c } })).toEqual(near([c, c, c, c, last]));
  });

  it('holds at c = 0.36 in all 120 orders, and with the diagonal first at 0.3707', async () => {
    const { results } = await check(graphOnline, {
      problem: SQUARE,
      parameters: { c: 0.36 },
      property: 'balancedness',
    });
    expect(results[0]).toMatchObject({ verdict: 'passed', orders: { count: 120, all: true } });
    expect(await balances(graphOnline, SQUARE, { parameters: { c: 0.3707 }, order: [4, 0, 1, 2, 3] })).toEqual(
      near(Array(5).fill(0.3707)),
    );
  });

  it('is refuted however the graph is typed, with the order and the parameter on record', async () => {
    const diagonalFirst = graph(
      [
        [0, 2],
        [0, 1],
        [2, 3],
        [1, 2],
        [3, 0],
      ],
      [0.002, 0.499, 0.499, 0.499, 0.499],
    );
    const { cwd } = workspace();
    const [{ counterexample, file }] = (
      await check(graphOnline, {
        problem: diagonalFirst,
        parameters: { c: 0.3707 },
        property: 'balancedness',
        out: cwd,
      })
    ).results;
    expect(counterexample).toMatchObject({
      parameters: { c: 0.3707 },
      sentence: expect.stringContaining(`in the order ${counterexample.instance.order.join(', ')}`),
    });
    expect([(await replay([file])).verdict, (await replay([file], { parameters: { c: 0.33 } })).verdict]).toEqual([
      'refuted',
      'passed',
    ]);
    const reordered = {
      ...counterexample,
      instance: { ...counterexample.instance, order: counterexample.instance.order.toReversed() },
    };
    expect(verifyCounterexample(reordered).valid).toBe(false);
    expect(workspace().json('export', file, '--svg').svg).toContain(
      `order of arrival: ${counterexample.instance.order.join(' → ')}`,
    );
  });

  it('has the same figures from its law as from its runs, when it reads both kept and free', async () => {
    const rule =
      () =>
      ({ kept, free }) =>
        (0.3 + 0.1 * kept.length) / free;
    const { prepare, name, family } = thinning(online('unknown', { rule }), 1);
    const byRuns = await balances({ name, family, output: 'set', claims: {}, prepare }, SQUARE);
    expect(await balances(online('unknown', { rule }), SQUARE)).toEqual(near(byRuns, 10));
  });

  it('cannot read an unknown order off the numbering', async () => {
    // Right if the items come by number: the first takes care to leave room for the second.
    const rule =
      (_, x) =>
      ({ item }) =>
        0.5 / (1 - 0.5 * x.slice(0, item).reduce((total, share) => total + share, 0));
    const scheme = {
      family: 'knapsack',
      domain: { sizeAbove: 0.99 },
      relaxation: 'strengthened',
      claims: { balance: 0.5 },
    };
    expect((await check(online('unknown', { rule }, scheme), BRIEF)).verdict).toBe('refuted');
    const told =
      (_, x, { order }) =>
      ({ item }) =>
        0.5 / (1 - 0.5 * order.slice(0, order.indexOf(item)).reduce((total, other) => total + x[other], 0));
    expect((await check(online('known', { rule: told }, scheme), BRIEF)).verdict).toBe('passed');
    await expect(check(online('unknown', { rule: told }, scheme), BRIEF)).rejects.toThrow(/told "order" only/);
  });

  it('does not find the order in an instance that it derives', async () => {
    const rule = (instance) => () =>
      Number(instance.with({}).order === undefined && instance.restrictedTo([0]).order === undefined);
    expect((await balances(online('unknown', { rule }), SQUARE, { order: [4, 3, 2, 1, 0] }))[4]).toBeCloseTo(1, 9);
  });

  it('is undecided, with the reason, where free is out of reach', async () => {
    const edges = Array.from({ length: 40 }, (_, edge) => (edge < 20 ? [edge, 20 + edge] : [edge - 20, 20 + edge]));
    const scheme = online('unknown', {
      rule:
        () =>
        ({ free }) =>
          0.3 / free,
    });
    await expect(evaluate(scheme, graph(edges, 0.5))).rejects.toThrow(/too many states/);
  });
});

describe('a rule at random times', () => {
  const attenuated = online('random', {
    rule:
      (_, x) =>
      ({ item, time }) =>
        Math.exp(-time * x[item]),
  });

  it('gives the reference values', async () => {
    expect(
      await balances(
        attenuated,
        graph(
          [
            [0, 1],
            [1, 2],
            [2, 3],
          ],
          0.5,
        ),
      ),
    ).toEqual(near([0.652425954, 0.517913227, 0.652425954]));
    expect(await balances(attenuated, cycle(5))).toEqual(near(Array(5).fill(0.543802373)));
  });

  it('is integrated on 8 items, and across a jump', async () => {
    const x = [0.01, 0.02, 0.07, 0.1, 0.1, 0.2, 0.2, 0.3];
    expect(await balances(schemeNamed('single-item-random-order'), oneItem(...x))).toEqual(
      near(x.map(() => 1 - 1 / Math.E)),
    );
    const late = online('random', {
      rule:
        () =>
        ({ time }) =>
          Number(time > 1 / Math.E),
    });
    const paused = online('random', {
      rule:
        () =>
        ({ time }) =>
          Number(time < 0.0135 || time > 0.0178),
    });
    expect(await balances(paused, oneItem(0.5))).toEqual(near([0.9957]));
    const rest = 1 - 1 / Math.E;
    expect(await balances(late, oneItem(0.5, 0.5))).toEqual(near(Array(2).fill(rest - rest ** 2 / 4)));
  });

  it('is refuted on its code when its claim is raised by 0.2%', async () => {
    const scheme = schemeNamed('single-item-random-order');
    const raised = { ...scheme, claims: { balance: (context) => 1.002 * scheme.claims.balance(context) } };
    const [{ counterexample }] = (await check(raised, { property: 'balancedness' })).results;
    expect(counterexample.certificate.basis).toBe('statistical');
  });
});

it.each([
  [
    'a rule that gives NaN',
    {
      rule:
        () =>
        ({ kept }) =>
          kept.length > 0 ? Number.NaN : 1,
    },
    /the chance NaN/,
  ],
  ['a rule that gives a negative chance', { rule: () => () => -0.1 }, /the chance -0.1/],
  [
    'a run that takes what does not fit',
    {
      start:
        () =>
        () =>
        ({ active }) =>
          active,
    },
    /edges meet/,
  ],
  [
    'a run that takes an inactive item',
    {
      start:
        () =>
        () =>
        ({ item }) =>
          item === 0,
    },
    /not active/,
  ],
])('%s is a feasibility finding, in every model', async (_, form, sentence) => {
  for (const arrival of ['known', 'unknown', 'random'])
    expect((await check(online(arrival, form), BRIEF)).results[0].counterexample.sentence).toMatch(sentence);
});

it.each([
  [{ parameters: { d: 1 } }, /no parameter "d"; it has c/],
  [{ parameters: { c: 0.9 } }, /"c" is set to 0.9; it must be from 0.3 to 0.45/],
])('refuses %j', async (options, message) => {
  await expect(check(graphOnline, options)).rejects.toThrow(message);
});

it('refuses both online and prepare, but lets a copy of a built-in replace its prepare', async () => {
  const prepare = () => () => [];
  await expect(check(online('known', { rule: () => () => 1 }, { prepare, output: 'set' }))).rejects.toThrow(
    /both "online" and "prepare"/,
  );
  expect(round({ ...schemeNamed('hypergraph-online'), prepare }, SQUARE).mean).toBe(0);
});

it('rounds in the order given, and combines with its order and parameters', async () => {
  const greedy = online('unknown', { rule: () => () => 1 });
  const both = problemFrom({ family: 'hypergraph', edges: [[0], [0]], x: [0.5, 0.5], values: [0, 1] });
  expect(round(greedy, both, { order: [1, 0], trials: 400 }).mean).toBeGreaterThan(
    1.5 * round(greedy, both, { trials: 400 }).mean,
  );
  const mixed = mixture([
    [1, graphOnline],
    [1, thinning(graphOnline, 0.5)],
  ]);
  expect(await balances(mixed, cycle(4), { parameters: { c: 0.32 } })).toEqual(near(Array(4).fill(0.24)));
  expect((await check(intersectRows(schemeNamed('knapsack-best-fit')), { ...BRIEF, maxK: 1 })).verdict).toBe('passed');
});

it('tunes a parameter to where the claim starts to fail', async () => {
  const scheme = {
    family: 'knapsack',
    domain: { sizeAbove: 0.99 },
    relaxation: 'strengthened',
    parameters: { c: { value: 0.4, min: 0.4, max: 0.7 } },
  };
  const half = online(
    'unknown',
    {
      rule:
        (_, __, { parameters }) =>
        ({ free }) =>
          parameters.c / free,
    },
    { ...scheme, claims: { balance: ({ parameters }) => parameters.c } },
  );
  const { refutedAt, passedAt, counterexample } = await tune(half, {
    parameter: 'c',
    maxItems: 2,
    property: 'balancedness',
  });
  expect([passedAt <= 0.5, passedAt > 0.499, refutedAt > 0.5, refutedAt < 0.501, counterexample.parameters.c]).toEqual([
    true,
    true,
    true,
    true,
    refutedAt,
  ]);
});
