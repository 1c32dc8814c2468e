import {
  check,
  correlationGap,
  evaluate,
  intersect,
  membership,
  mixture,
  optimalBalance,
  problemFrom,
  schemeNamed,
  seeded,
  thinning,
  toInstanceFile,
  verifyCounterexample,
} from 'crs-check';
import { describe, expect, it } from 'vitest';

const range = (length) => [...Array(length).keys()];
const subsets = (n) => range(2 ** n).map((mask) => range(n).filter((item) => mask & (1 << item)));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const chanceOf = (set, x, but = -1) =>
  x.reduce((chance, share, item) => (item === but ? chance : chance * (set.includes(item) ? share : 1 - share)), 1);
const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => orders(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));
const middles = ({ items }) => items.map(({ lower, upper }) => (lower + upper) / 2);
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 8));

const partition = (groups) => ({
  family: 'matroid',
  n: groups.length,
  laminar: [...new Set(groups)].map((group) => ({
    items: range(groups.length).filter((item) => groups[item] === group),
    capacity: 1,
  })),
});

/** Each gives a random constraint as a file has it, and a test of its sets that shares nothing with the product. */
const KINDS = [
  (n, random) => {
    const sizes = range(n).map(() => 1 + random.integer(10));
    return [{ family: 'knapsack', sizes, capacity: 10 }, (set) => sum(set.map((item) => sizes[item])) <= 10];
  },
  (n, random) => {
    const edges = range(n).map(() => random.shuffle(range(5)).slice(0, 1 + random.integer(2)));
    const isMatching = (set) =>
      new Set(set.flatMap((item) => edges[item])).size === sum(set.map((item) => edges[item].length));
    return [{ family: 'hypergraph', edges }, isMatching];
  },
  (n, random) => {
    const graphic = range(n).map(() => random.shuffle(range(4)).slice(0, 2));
    const isForest = (set) => {
      let trees = range(4);
      return set.every((item) => {
        const [one, other] = graphic[item].map((end) => trees[end]);
        trees = trees.map((tree) => (tree === one ? other : tree));
        return one !== other;
      });
    };
    return [{ family: 'matroid', graphic }, isForest];
  },
  (n, random) => {
    const groups = range(n).map(() => random.integer(3));
    return [partition(groups), (set) => new Set(set.map((item) => groups[item])).size === set.length];
  },
];

const greedy = (constraints, arrival, more = {}) => ({
  name: 'greedy',
  family: 'intersection',
  constraints: constraints.map(({ family }) => ({ family })),
  claims: {},
  online: { arrival, rule: () => () => 1 },
  ...more,
});
const greedyFor = (family, arrival, more = {}) => ({
  name: `greedy-${family}`,
  family,
  claims: {},
  online: { arrival, rule: () => () => 1 },
  ...more,
});

function keptGreedily(order, fits) {
  const kept = [];
  for (const item of order) if (fits([...kept, item])) kept.push(item);
  return kept;
}

/** Each item's chance to be kept if it is active, where `keeps(order)` gives what is kept of an active set in an order. */
const balances = (x, ordersOf, keeps) =>
  x.map((_, item) =>
    sum(
      subsets(x.length)
        .filter((set) => set.includes(item))
        .map(
          (set) =>
            (chanceOf(set, x, item) * ordersOf(set).filter((order) => keeps(order).includes(item)).length) /
            ordersOf(set).length,
        ),
    ),
  );

describe('on 200 random intersections, a brute force agrees', () => {
  const random = seeded('intersections');
  const cases = range(200).map(() => {
    const n = 2 + random.integer(4);
    const parts = range(2 + random.integer(2)).map(() => KINDS[random.integer(KINDS.length)](n, random));
    const constraints = parts.map(([file]) => file);
    const tests = parts.map(([, fits]) => fits);
    const values = range(n).map(() => 1 + random.integer(9));
    // Any x that sums to at most 1 lies in P.
    const x = range(n).map(() => `${1 + random.integer(4)}/${4 * n}`);
    const problem = problemFrom({ family: 'intersection', constraints, values, x });
    return { n, constraints, tests, values, problem, fits: (set) => tests.every((test) => test(set)) };
  });

  it('on the feasible sets, and on the expected best value', () => {
    for (const { n, values, problem, fits } of cases) {
      expect(subsets(n).map(problem.instance.fits)).toEqual(subsets(n).map(fits));
      const best = (active) =>
        Math.max(
          ...subsets(n)
            .filter((set) => fits(set) && set.every((item) => active.includes(item)))
            .map((set) => sum(set.map((item) => values[item]))),
        );
      const expected = sum(subsets(n).map((active) => chanceOf(active, problem.x) * best(active)));
      expect(correlationGap(problem).lower).toBeCloseTo(
        expected / sum(values.map((value, item) => value * problem.x[item])),
        9,
      );
    }
  });

  it("on the LP's optimum, with the same rows as a packing", () => {
    for (const { constraints, values, problem } of cases) {
      const rows = problem.instance.exact.map(({ items, sizes, capacity }) => ({
        items,
        sizes: sizes.map(String),
        capacity: String(capacity),
      }));
      const worth = (file) =>
        sum(problemFrom({ ...file, values }, { x: 'lp' }).x.map((share, item) => share * values[item]));
      expect(worth({ family: 'intersection', constraints })).toBeCloseTo(worth({ family: 'packing', rows }), 6);
    }
  });

  it('on the greedy rule, in a fixed order or a random one', async () => {
    for (const [index, { constraints, problem, fits }] of cases.entries()) {
      const [arrival, ordersOf] = index % 4 === 0 ? ['random', orders] : ['known', (set) => [set]];
      const found = middles(await evaluate(greedy(constraints, arrival), problem));
      expect(found).toEqual(closeTo(balances(problem.x, ordersOf, (order) => keptGreedily(order, fits))));
    }
  });

  it('on `intersect` of greedy rules, which each run as if alone', async () => {
    for (const { constraints, problem, tests } of cases) {
      const scheme = intersect(...constraints.map(({ family }) => greedyFor(family, 'known')));
      const keptByAll = (order) =>
        order.filter((item) => tests.every((test) => keptGreedily(order, test).includes(item)));
      expect(middles(await evaluate(scheme, problem))).toEqual(closeTo(balances(problem.x, (set) => [set], keptByAll)));
    }
  });
});

it('two partition matroids give the values of their bipartite graph', async () => {
  const random = seeded('bipartite');
  for (const _ of range(10)) {
    const edges = range(5).map(() => [random.integer(3), 3 + random.integer(3)]);
    const x = edges.map(
      (ends) => `1/${Math.max(...ends.map((end) => edges.filter((edge) => edge.includes(end)).length))}`,
    );
    const constraints = [0, 1].map((side) => partition(edges.map((ends) => ends[side])));
    const [both, graph] = [
      problemFrom({ family: 'intersection', constraints, x }),
      problemFrom({ family: 'hypergraph', edges, x }),
    ];
    for (const arrival of [undefined, 'known', 'random'])
      expect(optimalBalance(both, { arrival }).balance.exact).toEqual(optimalBalance(graph, { arrival }).balance.exact);
    const onGraph = middles(await evaluate(greedyFor('hypergraph', 'random'), graph));
    expect(middles(await evaluate(greedy(constraints, 'random'), both))).toEqual(closeTo(onGraph));
  }
});

describe('the product of two balances', () => {
  const BRIEF = { runs: 15, maxItems: 4, directed: 0.02 };

  it('is claimed, and passes, for monotone parts', async () => {
    const scheme = intersect(schemeNamed('matroid-greedy'), schemeNamed('knapsack-alteration'));
    expect(scheme.claims).toMatchObject({ balance: 1 / 4 / 8, monotone: true });
    expect((await check(scheme, BRIEF)).verdict).toBe('passed');
  });

  /** Keeps one of the active items if there are just so many. Its claim is exact. */
  const amongExactly = (count) => ({
    name: `among-${count}`,
    family: 'knapsack',
    output: 'set',
    claims: {
      balance: ({ x, item }) =>
        sum(
          subsets(x.length)
            .filter((set) => set.length === count && set.includes(item))
            .map((set) => chanceOf(set, x, item)),
        ) / count,
    },
    prepare: () => (active, random) => (active.length === count ? [active[random.integer(count)]] : []),
  });

  it('is not claimed, and is refuted, for parts that are not monotone', async () => {
    const parts = [amongExactly(2), amongExactly(3)];
    const options = { ...BRIEF, property: 'balancedness', findsLowest: false };
    expect((await check(parts, options)).verdict).toBe('passed');
    const scheme = intersect(...parts);
    expect(scheme.claims.formula).toMatch(/^1 less the constraints' losses/);
    const product = (context) => parts[0].claims.balance(context) * parts[1].claims.balance(context);
    const [{ counterexample }] = (await check({ ...scheme, claims: { balance: product } }, options)).results;
    expect(counterexample).toMatchObject({ format: 3, instance: { x: { length: 3 } } });
    expect(verifyCounterexample(counterexample).valid).toBe(true);
  });

  it('is not claimed in a random order, whose times the parts share', () => {
    const part = greedyFor('matroid', 'random', { claims: { balance: 0.75, monotone: true } });
    expect(intersect(part, part).claims).toMatchObject({ balance: 0.5, monotone: false });
  });
});

const TRIANGLE = [
  [0, 1],
  [1, 2],
  [2, 0],
];
const CONSTRAINTS = [
  { family: 'matroid', graphic: TRIANGLE },
  { family: 'knapsack', sizes: [0.7, 0.6, 0.3] },
];
const FILE = { family: 'intersection', x: ['1/2', '1/2', '1/2'], constraints: CONSTRAINTS };

describe('online', () => {
  it('the parts see one random order, also inside another combinator', () => {
    const one = { family: 'matroid', uniform: { n: 2, rank: 1 } };
    const problem = problemFrom({ family: 'intersection', constraints: [one, one], x: ['1/2', '1/2'] });
    const part = greedyFor('matroid', 'random');
    const resolve = intersect(thinning(part, 1), part).prepare(problem.instance, problem.x);
    const random = seeded('one order');
    // Each in an order of its own, they would keep nothing half of the time.
    expect(new Set(range(50).map(() => String(resolve([0, 1], random))))).toEqual(new Set(['0', '1']));
  });

  it('a part is told its own free', async () => {
    const half = (family) =>
      greedyFor(family, 'known', {
        online: {
          arrival: 'known',
          rule:
            () =>
            ({ free }) =>
              0.25 / free,
        },
      });
    const file = { ...FILE, constraints: [CONSTRAINTS[0], { family: 'knapsack', sizes: [0, 0, 0] }] };
    expect(middles(await evaluate(intersect(half('matroid'), half('knapsack')), problemFrom(file)))).toEqual(
      closeTo([1 / 16, 1 / 16, 1 / 16]),
    );
  });

  it("the vertices that arrive are the first constraint's", async () => {
    const constraints = [
      { family: 'hypergraph', edges: TRIANGLE },
      { family: 'knapsack', sizes: [0, 0, 0] },
    ];
    const model = { activation: 'vertices', domain: { graph: true } };
    const arriving = { x: FILE.x, vertexOrder: [2, 0, 1] };
    const wanted = [{ family: 'hypergraph', domain: { graph: true } }, { family: 'knapsack' }];
    for (const arrival of ['known', 'random']) {
      const both = greedy([], arrival, { activation: 'vertices', constraints: wanted });
      const alone = await evaluate(
        greedyFor('hypergraph', arrival, model),
        problemFrom({ ...constraints[0], ...arriving }),
      );
      const found = await evaluate(both, problemFrom({ family: 'intersection', constraints, ...arriving }));
      expect(middles(found)).toEqual(closeTo(middles(alone)));
    }
  });
});

describe('with a matroid whose rows are too many to list', () => {
  const graphic = range(8).flatMap((one) => range(one).map((other) => [other, one]));
  const constraints = [
    { family: 'matroid', graphic },
    { family: 'knapsack', sizes: graphic.map(() => '1/8') },
  ];
  const file = { family: 'intersection', constraints };

  it('the LP and membership find the rank inequalities', () => {
    const { instance, x } = problemFrom(file, { x: 'lp' });
    expect(sum(x)).toBeCloseTo(7, 5);
    const onTriangle = (share) => graphic.map((_, edge) => (edge < 3 ? share : 0));
    expect(['2/3', '3/4'].map((share) => membership(instance, onTriangle(share)).verdict)).toEqual([
      'inside',
      'outside',
    ]);
  });

  it('a set that only the matroid forbids gets a valid certificate', async () => {
    const scheme = {
      ...greedy(constraints),
      online: undefined,
      output: 'set',
      prepare: () => (active) => active.slice(0, 8),
    };
    const problem = problemFrom({ ...file, x: graphic.map(() => '1/4') });
    const [{ counterexample }] = (await check(scheme, { problem, property: 'feasibility' })).results;
    expect(verifyCounterexample(counterexample).valid).toBe(true);
  });
});

it('is stored with format 3, and read back', () => {
  const file = toInstanceFile(problemFrom(FILE));
  expect(file).toEqual({
    ...FILE,
    format: 3,
    constraints: CONSTRAINTS.with(1, { family: 'knapsack', sizes: ['7/10', '3/5', '3/10'] }),
  });
  expect(toInstanceFile(problemFrom(file))).toEqual(file);
});

it.each([
  [
    { constraints: CONSTRAINTS.with(1, { family: 'knapsack', sizes: [1, 1] }) },
    'constraints[1] has 2 items, but constraints[0] has 3',
  ],
  [{ x: [1, 0.5, 0.5] }, 'it loads the knapsack of constraints[1] to 23/20'],
  [{ x: [0.7, 0.7, 0.7] }, 'x({0, 1, 2}) ≤ 2 of constraints[0]'],
  [{ constraints: [CONSTRAINTS[0]] }, 'expected two constraints or more'],
  [{ constraints: [CONSTRAINTS[0], FILE] }, 'constraints[1]: family is "intersection"'],
  [{ constraints: CONSTRAINTS.with(1, { ...CONSTRAINTS[1], x: FILE.x }) }, 'It belongs at the top'],
  [{ vertexOrder: [0, 1, 2] }, 'constraints[0] is a matroid'],
])('a file with %j is refused', (change, message) => {
  expect(() => problemFrom({ ...FILE, ...change })).toThrow(message);
});

it.each([
  [{ constraints: undefined }, 'constraints is missing'],
  [
    { constraints: [{ family: 'matroid', kind: 'graphic' }, { family: 'knapsack' }] },
    'unknown field "constraints[0].kind"',
  ],
  [
    { constraints: [{ family: 'matroid' }, { family: 'knapsack', domain: { sizeAtmost: 0.5 } }] },
    'Did you mean sizeAtMost?',
  ],
  [{ domain: { sizeAtMost: 0.5 } }, 'domain.sizeAtMost is about one constraint'],
  [{ domain: { tight: true } }, 'domain.tight is not for an intersection'],
  [{ family: 'packing' }, "write family: 'intersection'"],
  [
    { constraints: [{ family: 'knapsack' }, { family: 'matroid' }, { family: 'matroid' }] },
    'but this is an intersection instance (matroid, knapsack)',
  ],
  [
    { constraints: [{ family: 'matroid', domain: { kind: 'laminar' } }, { family: 'knapsack' }] },
    'in constraints[0], it is graphic',
  ],
])('a scheme with %j is refused', async (change, message) => {
  await expect(evaluate(greedy(CONSTRAINTS, 'known', change), problemFrom(FILE))).rejects.toThrow(message);
});

it.each([
  [() => intersect(greedyFor('matroid', 'known')), 'from 2 to 16 schemes'],
  [
    () => intersect(greedyFor('matroid', 'known'), greedyFor('knapsack', 'random')),
    'is known, but that of greedy-knapsack is random',
  ],
  [
    () => intersect(schemeNamed('matroid-greedy'), greedyFor('knapsack', 'known')),
    'is offline, but that of greedy-knapsack is known',
  ],
  [
    () => intersect(greedyFor('matroid', 'known'), greedyFor('knapsack', 'known', { activation: 'batches' })),
    'the activation of greedy-matroid is independent',
  ],
  [() => intersect(schemeNamed('matroid-knapsack'), schemeNamed('matroid-greedy')), 'for an intersection itself'],
  [
    () =>
      mixture([
        [1, schemeNamed('matroid-knapsack')],
        [1, schemeNamed('two-matroids-online')],
      ]),
    'the constraints differ',
  ],
])('a combinator refuses parts that do not go together: %#', (combine, message) => {
  expect(combine).toThrow(message);
});

describe('a part that reads free', () => {
  const half = (arrival, more = {}) => ({
    name: 'half',
    family: 'matroid',
    claims: { balance: 1 / 2 },
    online: { arrival, rule: () => (offer) => 1 / 2 / offer.free },
    ...more,
  });
  const roomy = { family: 'knapsack', sizes: [0.1, 0.1, 0.1] };
  const reversed = problemFrom({
    family: 'intersection',
    constraints: [{ family: 'matroid', uniform: { n: 3, rank: 1 } }, roomy],
    x: ['1/2', '1/4', '1/4'],
    order: [2, 1, 0],
  });
  const balancesOf = async (scheme, problem = reversed) =>
    middles(await evaluate({ ...scheme, name: 'mine' }, problem));

  it.each(['known', 'unknown'])('keeps its balance in a %s order when the whole is spread', async (arrival) => {
    const whole = intersect(half(arrival), greedyFor('knapsack', arrival));
    expect(await balancesOf(whole)).toEqual(closeTo([1 / 2, 1 / 2, 1 / 2]));
    expect(await balancesOf(thinning(whole, 1 / 2))).toEqual(closeTo([1 / 4, 1 / 4, 1 / 4]));
  });

  it('keeps it where vertices arrive', async () => {
    const triangle = problemFrom({
      family: 'intersection',
      constraints: [
        {
          family: 'hypergraph',
          edges: [
            [0, 1],
            [1, 2],
            [0, 2],
          ],
        },
        roomy,
      ],
      x: ['1/2', '1/2', '1/2'],
      vertexOrder: [2, 1, 0],
    });
    const onGraphs = half('unknown', { family: 'hypergraph', domain: { graph: true }, activation: 'vertices' });
    const whole = intersect(onGraphs, greedyFor('knapsack', 'unknown', { activation: 'batches' }));
    expect(await balancesOf(whole, triangle)).toEqual(closeTo([1 / 2, 1 / 2, 1 / 2]));
    // Alone, the two batches come at the times 1/3 and 2/3.
    const online = { arrival: 'unknown', rule: () => (offer) => offer.time };
    const timed = intersect(onGraphs, { ...greedyFor('knapsack', 'unknown', { activation: 'batches' }), online });
    expect(await balancesOf(timed, triangle)).toEqual(closeTo([1 / 3, 1 / 6, 1 / 3]));
  });

  it('may be thinned or mixed first', async () => {
    const thinned = thinning(half('unknown'), 1 / 2);
    const other = greedyFor('knapsack', 'unknown');
    expect(await balancesOf(intersect(thinned, other))).toEqual(closeTo([1 / 4, 1 / 4, 1 / 4]));
    const mixed = mixture([
      [1, thinned],
      [1, half('unknown')],
    ]);
    expect(await balancesOf(intersect(mixed, other))).toEqual(closeTo([3 / 8, 3 / 8, 3 / 8]));
  });
});
