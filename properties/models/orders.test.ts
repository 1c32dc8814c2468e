// "Every order" is every order that a scheme can tell apart: by times, vertices, idle items, or the inside of a batch.
import { check, evaluate, intersectRows, problemFrom, restrictTo, verifyCounterexample } from 'crs-check';
import { describe, expect, it } from 'vitest';

const knapsack = (sizes, x, more = {}) => problemFrom({ family: 'knapsack', sizes, x, ...more });
const graph = (edges, x, more = {}) =>
  problemFrom({ family: 'hypergraph', edges: edges.split(' ').map((edge) => [...edge].map(Number)), x, ...more });

const onKnapsacks = (balance, online, more = {}) => ({
  ...{ name: 'mine', family: 'knapsack', claims: { balance }, online: { arrival: 'unknown', ...online }, ...more },
});
const onVertices = (balance, online) =>
  onKnapsacks(balance, online, { family: 'hypergraph', domain: { graph: true }, activation: 'vertices' });

const BY_TIME = { rule: () => (offer) => offer.time };
const GREEDY = { rule: () => () => 1 };
/** Takes the active item of a batch unless an item of a higher number came before it at the same time. */
const IF_ASCENDING = {
  start: (instance) => () => {
    const [kept, highest] = [[], new Map()];
    return ({ item, active, time }) => {
      const isInOrder = !(highest.get(time) > item);
      highest.set(time, item);
      return active && isInOrder && instance.fits([...kept, item]) && kept.push(item) > 0;
    };
  },
};

const balanceOf = async (scheme, options) => (await check(scheme, { property: 'balancedness', ...options })).results[0];

function expectRefuted({ verdict, weakest, counterexample }, atMost) {
  expect(verdict).toBe('refuted');
  expect(weakest.upper).toBeLessThan(atMost + 1e-9);
  expect(verifyCounterexample(counterexample).valid).toBe(true);
}

describe('a given instance', () => {
  it('has its vertices ordered, also those that bring no edge', async () => {
    expectRefuted(await balanceOf(onVertices(0.55, BY_TIME), { problem: graph('02 13', [1, 1]) }), 0.4);
    const right = await balanceOf(onVertices(0.4, BY_TIME), { problem: graph('02 13', [1, 1]) });
    expect(right).toMatchObject({ verdict: 'passed', orders: { count: 24, all: true } });
  });

  it('has its isolated vertices ordered', async () => {
    const problem = graph('01', [1], { vertexCount: 4, vertexOrder: [2, 3, 0, 1] });
    expectRefuted(await balanceOf(onVertices(0.5, BY_TIME), { problem }), 0.4);
  });

  it('has its items of x = 0 ordered', async () => {
    expectRefuted(await balanceOf(onKnapsacks(0.4, BY_TIME), { problem: knapsack([1, 1], [0, 1]) }), 1 / 3);
  });

  it('is refuted where the idle items are too many to list', async () => {
    const problem = knapsack(Array(12).fill(1), [...Array(11).fill(0), 1]);
    expectRefuted(await balanceOf(onKnapsacks(0.1, BY_TIME), { problem }), 0.1);
  });

  it('says that it tried only some orders, where they are too many', async () => {
    const problem = graph('01', [1], { vertexCount: 12 });
    const result = await balanceOf(onVertices(2 / 13, BY_TIME), { problem });
    expect(result).toMatchObject({ verdict: 'passed', orders: { all: false } });
  });

  it('needs only the orders of the support for a rule that reads neither time nor vertex', async () => {
    const problem = knapsack(Array(12).fill(1), [...Array(9).fill(0), 0.2, 0.2, 0.2]);
    expect(await balanceOf(onKnapsacks(0.6, GREEDY), { problem })).toMatchObject({ orders: { count: 6, all: true } });
  });

  it('has its idle items ordered for a rule that is told the order', async () => {
    const rule =
      (_, __, { order }) =>
      (offer) =>
        Number(order.at(-1) === offer.item);
    const scheme = onKnapsacks(1, { arrival: 'known', rule });
    expectRefuted(await balanceOf(scheme, { problem: knapsack([1, 1], [0, 1]) }), 0);
  });

  it.each(['unknown', 'adaptive', 'almighty'])('has the inside of a batch ordered, under %s', async (arrival) => {
    const scheme = onKnapsacks(0.1, { ...IF_ASCENDING, arrival }, { activation: 'batches' });
    expectRefuted(await balanceOf(scheme, { problem: knapsack([1, 1], [0.5, 0.5], { batches: [[0, 1]] }) }), 0);
  });

  it('meets an almighty adversary under the worst pairwise law', async () => {
    const scheme = onKnapsacks(0.46, { ...GREEDY, arrival: 'almighty' }, { activation: 'pairwise' });
    const problem = knapsack([1, 1, 1], ['1/3', '1/3', '1/3']);
    expect((await evaluate(scheme, problem)).items[0].upper).toBeCloseTo(1 / 3, 8);
    expectRefuted(await balanceOf(scheme, { problem }), 0.46);
  });

  it('has the edges of one vertex ordered, in a file that earlier releases do not misread', async () => {
    const result = await balanceOf(onVertices(0.5, IF_ASCENDING), { problem: graph('02 12', [0.5, 0.5]) });
    expectRefuted(result, 0);
    expect(result.counterexample).toMatchObject({ format: 3, instance: { order: [1, 0] } });
  });

  it.each(['adaptive', 'almighty'])('says that an %s adversary left out orders of a large batch', async (arrival) => {
    const problem = knapsack(Array(7).fill(1), Array(7).fill('1/7'), { batches: [[0, 1, 2, 3, 4, 5, 6]] });
    const start = () => () => (turn) => turn.active;
    const scheme = onKnapsacks(1, { start, arrival }, { activation: 'batches' });
    expect(await evaluate(scheme, problem)).toMatchObject({ optimalAdversary: false });
  });
});

describe('an exhaustive check', () => {
  const fromLowerEnd = {
    rule:
      ({ edges }) =>
      ({ item, vertex }) =>
        Number(vertex === Math.min(...edges[item])),
  };

  it.each([false, true])('lets each end bring an edge (all numberings: %s)', async (allOrders) => {
    expectRefuted(await balanceOf(onVertices(1, fromLowerEnd), { maxItems: 1, exhaustive: { grid: 2, allOrders } }), 0);
  });

  it('orders the inside of a batch', async () => {
    const scheme = onKnapsacks(0.4, IF_ASCENDING, { activation: 'batches', domain: { sizeAbove: 0.5 } });
    expectRefuted(await balanceOf(scheme, { maxItems: 2, exhaustive: { grid: 2 } }), 0);
  });

  it('numbers the vertices in every way, when it numbers the items so', async () => {
    // Only a path whose middle is not vertex 0 loses an edge.
    const prepare =
      ({ rows }) =>
      (active) =>
        rows.length === 3 && rows[1].items.length === 2 ? [] : active;
    const scheme = {
      name: 'mine',
      family: 'hypergraph',
      domain: { graph: true },
      output: 'set',
      claims: { balance: 1 },
      prepare,
    };
    expectRefuted(await balanceOf(scheme, { maxItems: 2, exhaustive: { grid: 2, allOrders: true } }), 0);
  });

  it('gives an offline scheme every order of the vertices', async () => {
    const prepare =
      ({ vertexOrder }) =>
      (active) =>
        vertexOrder[0] === 0 ? [] : active;
    const scheme = { ...onVertices(1, {}), online: undefined, output: 'set', prepare };
    expectRefuted(await balanceOf(scheme, { maxItems: 1, exhaustive: { grid: 1 } }), 0);
  });
});

describe.each(['unknown', 'adaptive', 'almighty'])(
  'under %s, a part is told the times that it would have alone',
  (arrival) => {
    const part = onKnapsacks(0.5, { ...BY_TIME, arrival }, { domain: { sizeAbove: 0.5, accepts: ({ n }) => n === 1 } });

    it('in restrictTo', async () => {
      const result = await balanceOf(restrictTo(part), { problem: knapsack([1, 0.1], [0.5, 0.5]) });
      expect(result).toMatchObject({ verdict: 'passed', weakest: { item: 0, lower: expect.closeTo(0.5, 8) } });
    });

    it('in intersectRows', async () => {
      const rows = [0, 1].map((item) => ({ items: [item], sizes: [1] }));
      const result = await balanceOf(intersectRows(part), {
        problem: problemFrom({ family: 'packing', rows, x: [1, 1] }),
      });
      expect(result).toMatchObject({ verdict: 'passed', weakest: { lower: expect.closeTo(0.5, 8) } });
    });
  },
);
