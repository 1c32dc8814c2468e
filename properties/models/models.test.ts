import { check, evaluate, problemFrom, round, schemeNamed, verifyCounterexample } from 'crs-check';
import { describe, expect, it } from 'vitest';

const graph = (edges, x, more) =>
  problemFrom({ family: 'hypergraph', edges: edges.split(' ').map((edge) => [...edge].map(Number)), x, ...more });
const knapsack = (sizes, x, more) => problemFrom({ family: 'knapsack', sizes, x, ...more });

const PAW = graph('01 02 12 23', [0.6, 0.3, 0.3, 0.4]);
const GRID = graph('01 23 02 13 03', [0.495, 0.495, 0.495, 0.495, 0.01], {
  batches: [
    [0, 1],
    [2, 3],
  ],
});
const PATH = graph('01 12 23', [0.5, 0.5, 0.5]);
const FIVE = knapsack([0.25, 0.15, 0.35, 0.55, 0.7], [0.4, 0.25, 0.2, 0.2, 0.8]);
const THREE = knapsack([1, 1, 1], [0.5, 0.3, 0.2]);

const onGraphs = (activation, arrival, decide, claims = {}) => ({
  ...{ name: 'mine', family: 'hypergraph', domain: { graph: true }, activation, claims },
  online: { arrival, rule: (_, x) => (offer) => decide(offer, x) },
});
const onKnapsacks = (online, more) => ({ name: 'mine', family: 'knapsack', claims: {}, online, ...more });
const greedyRule = (chance = 1) => ({ rule: () => () => chance });
const greedyTurns = (chance = 1) => ({
  start: (instance) => (random) => {
    const kept = [];
    return ({ item, active }) =>
      active && instance.fits([...kept, item]) && random.bernoulli(chance) && kept.push(item) > 0;
  },
});
const anyOne = (pick = (random, count) => random.integer(count)) => ({
  ...{ name: 'mine', family: 'knapsack', activation: 'pairwise', output: 'set', claims: {} },
  prepare: () => (active, random) => (active.length > 0 ? [active[pick(random, active.length)]] : []),
});

const balances = async (...given) =>
  (await evaluate(...given)).items.map(({ lower, upper }) => (upper - lower < 1e-8 ? lower : Number.NaN));
const near = (values, digits = 8) => values.map((value) => expect.closeTo(value, digits));
const checked = async (scheme, balance, problem) =>
  (await check({ ...scheme, claims: { balance } }, { problem, property: 'balancedness' })).results[0];

const RANDOM_VERTICES = onGraphs('vertices', 'random', ({ item }, x) => 3 / (3 + 2 * x[item]));
const ON_THE_GRID = onGraphs('batches', 'unknown', ({ free }) => 0.4 / free);
const FREE_IN_TIME = onGraphs('independent', 'random', ({ free }) => 0.7 / free);

it.each([
  ['vertices in order', onGraphs('vertices', 'known', () => 1), PAW, near([1, 0.4, 0.4, 0.76])],
  ['vertices at random', RANDOM_VERTICES, PAW, near([0.604636591, 0.568086884, 0.568086884, 0.680216165])],
  ['batches', ON_THE_GRID, GRID, near([0.4, 0.4, 0.4, 0.4, 0.208])],
  [
    'free in time',
    onGraphs('independent', 'random', ({ free, time }) => Math.exp(-2 * time) / free),
    PATH,
    near(Array(3).fill(0.432332358)),
  ],
  ['free in time, capped', FREE_IN_TIME, PATH, near([0.692984, 0.588104, 0.692984], 5.7)],
  [
    'free in time, beside kept',
    onGraphs('independent', 'random', ({ free, kept }) => (kept.length < 9 ? 0.7 / free : 0)),
    PATH,
    near([0.692984, 0.588104, 0.692984], 5.7),
  ],
  ['pairwise', anyOne(), THREE, near([0.75, 0.65, 0.6])],
  [
    'pairwise, fair',
    { ...schemeNamed('single-item-fair'), activation: 'pairwise' },
    knapsack([1, 1, 1, 1], Array(4).fill(0.25)),
    near(Array(4).fill(0.625)),
  ],
])('matches the reference values of %s', async (_, scheme, problem, expected) => {
  expect(await balances(scheme, problem)).toEqual(expected);
});

describe.each([
  ['a rule', greedyRule],
  ['turns', greedyTurns],
])('greedy as %s', (_, greedy) => {
  it.each([
    ['adaptive', 0.77, 'moves'],
    ['almighty', 0.768, 'orders'],
  ])('gives item 0 its reference value against an %s adversary', async (arrival, value, table) => {
    const scheme = onKnapsacks({ arrival, ...greedy() });
    expect((await balances(scheme, FIVE))[0]).toBeCloseTo(value, 8);
    const onlyFirst =
      (claim) =>
      ({ item, x }) =>
        item === 0 && x.length === 5 ? claim : 0;
    expect(await checked(scheme, onlyFirst(value), FIVE)).toMatchObject({ verdict: 'passed' });
    const { counterexample } = await checked(scheme, onlyFirst(value + 0.001), FIVE);
    expect([counterexample.witness.strategy[table].length > 0, verifyCounterexample(counterexample).valid]).toEqual([
      true,
      true,
    ]);
  });

  it('loses more to an adversary who knows its coins', async () => {
    // An item takes the other's place only if the other's coin allows it, and it is always sent first.
    const pair = knapsack([1, 1], [0.5, 0.5]);
    for (const arrival of ['adaptive', 'almighty'])
      expect(await balances(onKnapsacks({ arrival, ...greedy(0.5) }), pair)).toEqual(near([0.375, 0.375]));
    const [adaptive, almighty] = await Promise.all(
      ['adaptive', 'almighty'].map((arrival) => balances(onKnapsacks({ arrival, ...greedy(0.8) }), FIVE)),
    );
    expect(almighty[0]).toBeLessThan(adaptive[0] - 1e-4);
  });
});

it('hides a draw that is made beforehand from the adaptive adversary alone', async () => {
  // One of two turns is picked at the start, and only an item that comes in that turn is taken.
  const start = () => (random) => {
    const isEarly = random.bernoulli(0.5);
    return ({ active, time }) => active && time < 0.5 === isEarly;
  };
  const pair = knapsack([1, 1], [0.5, 0.5]);
  expect(await balances(onKnapsacks({ arrival: 'adaptive', start }), pair)).toEqual(near([0.5, 0.5]));
  expect(await balances(onKnapsacks({ arrival: 'almighty', start }), pair)).toEqual(near([0, 0]));
});

it('lets an almighty adversary pass the time with items that are not active', async () => {
  const early = {
    arrival: 'almighty',
    rule:
      () =>
      ({ time }) =>
        time < 0.7 ? 1 : 0.25,
  };
  expect(await balances(onKnapsacks(early), knapsack([0.1, 0.1, 0.1], [0.5, 0.5, 0.5]))).toEqual(
    near([0.25, 0.25, 0.25]),
  );
});

describe('past the exact reach', () => {
  const many = knapsack(Array(24).fill(1), Array(24).fill('1/24'));
  const last = (23 / 24) ** 23;

  it.each([
    ['adaptive', onKnapsacks({ arrival: 'adaptive', ...greedyRule() }), last],
    ['pairwise', anyOne(), 1 / 2],
  ])('%s still refutes, and a pass says that the adversary was not optimal', async (_, scheme, value) => {
    expect(await checked(scheme, 0.8 * value, many)).toMatchObject({ verdict: 'passed', notOptimal: 1 });
    expect((await checked(scheme, ({ x }) => (x.length === 24 ? 1.3 * value : 0), many)).verdict).toBe('refuted');
  });
});

it.each([
  ['vertices at random', RANDOM_VERTICES, PAW, 0.568086884, { activation: 'vertices', arrival: 'random' }],
  ['free in time', FREE_IN_TIME, PATH, 0.5881, {}],
  ['pairwise', anyOne(), THREE, 0.6, { activation: 'pairwise' }],
  [
    'pairwise, by samples',
    anyOne((random, count) => Math.floor(random.uniform() * count)),
    THREE,
    0.6,
    { activation: 'pairwise' },
  ],
])('under %s, passes the true value and refutes a higher one', async (_, scheme, problem, value, witness) => {
  expect((await checked(scheme, value - 1e-8, problem)).verdict).toBe('passed');
  const { counterexample } = await checked(scheme, value + 0.02, problem);
  expect([counterexample.witness, verifyCounterexample(counterexample).valid]).toMatchObject([witness, true]);
});

it.each([
  ['unknown', [0, 0, 1]],
  ['random', [0, 0.5, 0.5]],
])('names the vertex that brings an edge, in %s order', async (arrival, expected) => {
  const scheme = onGraphs('vertices', arrival, ({ vertex }) => Number(vertex === 3 || vertex === 4));
  expect(await balances(scheme, graph('01 23 45', [1, 1, 1], { vertexOrder: [0, 1, 3, 2, 5, 4] }))).toEqual(
    near(expected),
  );
});

it('never shows a scheme two items of one batch', async () => {
  const trusting = {
    ...{
      name: 'mine',
      family: 'knapsack',
      activation: 'batches',
      output: 'set',
      claims: { balance: 0.1, monotone: true },
    },
    prepare:
      ({ batches }) =>
      (active, random) => {
        const batch = batches[random.integer(batches.length)];
        return active.filter((item) => batch.includes(item));
      },
  };
  const problem = knapsack([1, 1, 1, 1], Array(4).fill(0.25), { batches: [[0, 1, 2]] });
  expect((await check(trusting, { problem })).results.map(({ verdict }) => verdict)).toEqual(Array(3).fill('passed'));
});

it.each([
  ['vertices at random', RANDOM_VERTICES, PAW, 0.6 * 0.604636591 + 0.6 * 0.568086884 + 0.4 * 0.680216165],
  ['batches', ON_THE_GRID, GRID, 1.98 * 0.4 + 0.01 * 0.208],
])('rounds under %s', (_, scheme, problem, mean) => {
  expect(Math.abs(round(scheme, problem, { trials: 20_000, lp: 2 }).mean - mean)).toBeLessThan(0.02);
});

const TOGETHER = knapsack([1, 1], undefined, {
  law: [
    { active: [], chance: '1/2' },
    { active: [0, 1], chance: '1/2' },
  ],
});

it('takes a stated law as it is, for an adaptive adversary too', async () => {
  expect(await balances(onKnapsacks({ arrival: 'adaptive', ...greedyRule(0.5) }), TOGETHER)).toEqual(
    near([0.25, 0.25]),
  );
  expect((await checked(onKnapsacks({ arrival: 'known', ...greedyRule(0.5) }), 0.3, TOGETHER)).verdict).toBe('refuted');
});

it.each([
  [onGraphs('pairwise', 'known', ({ free }) => free), PATH, /"free" has no meaning under the activation "pairwise"/],
  [onGraphs('independent', 'adaptive', ({ free }) => free), PATH, /"free" has no meaning under the arrival "adaptive"/],
  [onGraphs('pairwise', 'adaptive', () => 1), PATH, /depend on each other/],
  [onGraphs('vertices', 'almighty', () => 1), PATH, /order of the vertices makes the batches/],
  [onGraphs('vertices', 'random', () => 1, { monotone: true }), PATH, /monotone has no meaning/],
  [onKnapsacks({ arrival: 'known', ...greedyRule() }, { activation: 'vertices' }), THREE, /is for graphs/],
  [onGraphs('independent', 'known', () => 1), GRID, /the instance has batches/],
  [anyOne(), TOGETHER, /items 0 and 1 are active together with chance 1\/2, not 1\/4/],
  [
    { ...ON_THE_GRID, online: { arrival: 'chosen', order: () => [0, 2, 1, 3, 4], ...greedyRule() } },
    GRID,
    /online.order splits the batch/,
  ],
])('refuses what has no meaning, with the reason (%#)', async (scheme, problem, message) => {
  await expect(async () => evaluate(scheme, problem)).rejects.toThrow(message);
});
