// Each law, and each method under it, against a brute force that shares no code with them.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Allowance } from '../../src/core/math/allowance.js';
import { ratio, toNumber } from '../../src/core/math/rational.js';
import { enumerate } from '../../src/core/random/enumerator.js';
import { Sampler } from '../../src/core/random/sampler.js';
import { measure } from '../../src/measure/measure.js';
import { Runner } from '../../src/measure/runner.js';
import { statedSets, worstCounts } from '../../src/measure/worst-law.js';
import { HypergraphView, vertexRows } from '../../src/model/families/hypergraph/view.js';
import { createProblem, problemWithLaw } from '../../src/model/instances/problem.js';
import { lawOf } from '../../src/model/law/law-of.js';
import { randomVertexDraws } from '../../src/model/law/random-vertices.js';
import { solveLp } from '../../src/model/polytope/glpk.js';
import { admitScheme } from '../../src/schemes/plugin/admit.js';

const holds = (arbitrary, test, numRuns = 30) => fc.assert(fc.property(arbitrary, test), { seed: 27, numRuns });
const upTo = (length) => [...Array(length).keys()];
const total = (values) => values.reduce((left, right) => left + right, 0);
const setsOf = (n) => upTo(2 ** n).map((mask) => upTo(n).filter((item) => mask & (1 << item)));
const maskOf = (set) => total(set.map((item) => 2 ** item));
const ordersOf = (entries) =>
  entries.length === 0
    ? [[]]
    : entries.flatMap((first) => ordersOf(entries.filter((other) => other !== first)).map((rest) => [first, ...rest]));

const VERTICES = upTo(4);
const ALL_EDGES = VERTICES.flatMap((high) => upTo(high).map((low) => [low, high]));

/** A graph on four vertices, with x in twelfths of at most 1/3, and up to three edges in a batch. */
const cases = fc
  .record({
    edges: fc.subarray(ALL_EDGES, { minLength: 2, maxLength: 5 }),
    twelfths: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 5, maxLength: 5 }),
    labels: fc.shuffledSubarray([0, 0, 0, 1, 1, 2, 3], { minLength: 5, maxLength: 5 }),
    vertexOrder: fc.shuffledSubarray(VERTICES, { minLength: 4 }),
  })
  .map(({ edges, twelfths, labels, vertexOrder }) => {
    const n = edges.length;
    const split = (labelOf, all) =>
      all.map((label) => upTo(n).filter((edge) => labelOf(edge) === label)).filter(({ length }) => length > 0);
    const batches = split((edge) => labels[edge], [...new Set(labels)]);
    const byVertex = (order) => split((edge) => order.findLast((vertex) => edges[edge].includes(vertex)), order);
    const problemWith = (attributes) =>
      createProblem(
        new HypergraphView({ n, exact: vertexRows(edges, 4) }).with(attributes),
        twelfths.slice(0, n).map((share) => ratio(share, 12)),
      );
    return {
      n,
      edges,
      x: twelfths.slice(0, n).map((share) => share / 12),
      batches,
      vertexOrder,
      byVertex,
      problemWith,
    };
  });

/** By bit mask, from the definition. */
const tableOf = (n, x, batches) =>
  setsOf(n).map((set) =>
    batches.reduce((chance, batch) => {
      const [first, second] = batch.filter((item) => set.includes(item));
      return second !== undefined
        ? 0
        : chance * (first === undefined ? 1 - total(batch.map((item) => x[item])) : x[first]);
    }, 1),
  );
const givenThat = (table, item, x) =>
  item === undefined ? table : table.map((chance, mask) => (mask & (1 << item) ? chance / x[item] : 0));

function tally(n, fill) {
  const table = Array(2 ** n).fill(0);
  fill((set, chance) => {
    table[maskOf(set)] += chance;
    return true;
  });
  return table;
}

const DRAWS = 4000;
const sampled = (n, law, given) => {
  const random = new Sampler('laws');
  return tally(n, (add) => upTo(DRAWS).map(() => add(law.draw(random, given), 1 / DRAWS)));
};
const distance = (left, right) => Math.max(...right.map((chance, at) => Math.abs(chance - left[at])));
const SAMPLED_ERROR = 2.5 / Math.sqrt(DRAWS);

const LAWS = {
  independent: ({ n, problemWith }) => [problemWith({}), upTo(n).map((item) => [item])],
  batches: ({ batches, problemWith }) => [problemWith({ batches }), batches],
  vertices: ({ vertexOrder, byVertex, problemWith }) => [problemWith({ vertexOrder }), byVertex(vertexOrder)],
  stated: ({ n, x, batches, problemWith }) => {
    const sets = tableOf(n, x, batches).map((chance, mask) => ({
      active: setsOf(n)[mask],
      chance: ratio(Math.round(chance * 12 ** 5), 12 ** 5),
    }));
    return [problemWithLaw(problemWith({}).instance, sets), batches];
  },
};

it.each(Object.keys(LAWS))('the %s law lists, tabulates, draws and conditions as its definition does', (name) =>
  holds(cases, (given) => {
    const { n, x } = given;
    const [problem, batches] = LAWS[name](given);
    const law = lawOf(problem);
    for (const item of [undefined, n - 1]) {
      const truth = givenThat(tableOf(n, x, batches), item, x);
      const exact = [
        tally(n, (add) => law.everySet(add, item)),
        tally(n, (add) => law.exactSets(item).map(({ active, chance }) => add(active, toNumber(chance)))),
        tally(n, (add) => enumerate((random) => law.draw(random, item), add)),
        law.table(upTo(n), item),
      ];
      for (const table of exact) expect(distance(table, truth)).toBeLessThan(1e-12);
      expect(law.extent(item).sets).toBe(truth.filter((chance) => chance > 1e-12).length);
      expect(distance(sampled(n, law, item), truth)).toBeLessThan(SAMPLED_ERROR);
    }
    const weights = law.exactTable([0, 1]).map(Number);
    const onTwo = upTo(4).map((low) => total(tableOf(n, x, batches).filter((_, mask) => mask % 4 === low)));
    expect(
      distance(
        weights.map((weight) => weight / total(weights)),
        onTwo,
      ),
    ).toBeLessThan(1e-12);
  }),
);

it('vertices at random times bring sets as a uniform order of them does', () =>
  holds(
    cases,
    ({ n, x, byVertex, problemWith }) => {
      const tables = ordersOf(VERTICES).map((order) => tableOf(n, x, byVertex(order)));
      const truth = tables[0].map((_, mask) => total(tables.map((table) => table[mask])) / tables.length);
      for (const item of [undefined, 0])
        expect(distance(sampled(n, randomVertexDraws(problemWith({})), item), givenThat(truth, item, x))).toBeLessThan(
          SAMPLED_ERROR,
        );
    },
    12,
  ));

const chanceOf = (item, kept) => (1 + item) / (5 + kept.length);
const fits = (edges, item, kept) => kept.every((other) => !edges[other].some((end) => edges[item].includes(end)));

/** The chance that `target` is active and taken, when `choose` values the batches that may come next. */
function played({ edges, x }, target, batches, choose, kept = []) {
  const next = (batch) => {
    const rest = batches.filter((other) => other !== batch);
    const taking = batch.map((item) => (fits(edges, item, kept) ? x[item] * chanceOf(item, kept) : 0));
    if (batch.includes(target)) return taking[batch.indexOf(target)];
    const after = (more) => played({ edges, x }, target, rest, choose, [...kept, ...more]);
    return (
      (1 - total(taking)) * after([]) +
      total(batch.map((item, place) => (taking[place] > 0 ? taking[place] * after([item]) : 0)))
    );
  };
  return choose(batches, next);
}
const first = ([batch], next) => next(batch);
const mean = (options, next) => total(options.map(next)) / options.length;
const least = (options, next) => Math.min(...options.map(next));

/** At most one edge is kept before another that fits, so each coin falls in one of three classes. */
function againstAlmighty({ n, edges, x, batches }, target) {
  const classesOf = (item) =>
    [chanceOf(item, [0]), chanceOf(item, []), 1].map((upper, at, all) => ({
      upper,
      share: upper - (all[at - 1] ?? 0),
    }));
  const worlds = (set) =>
    set.reduce(
      (partial, item) =>
        partial.flatMap(({ coins, share }) =>
          classesOf(item).map((own) => ({ coins: { ...coins, [item]: own.upper }, share: share * own.share })),
        ),
      [{ coins: {}, share: 1 }],
    );
  const keeps = (order, coins) =>
    order
      .reduce(
        (kept, item) => (fits(edges, item, kept) && coins[item] <= chanceOf(item, kept) ? kept.concat(item) : kept),
        [],
      )
      .includes(target);
  return total(
    tableOf(n, x, batches).flatMap((chance, mask) => {
      const set = setsOf(n)[mask];
      return chance > 0 && set.includes(target)
        ? worlds(set).map(({ coins, share }) => chance * share * ordersOf(set).every((order) => keeps(order, coins)))
        : [];
    }),
  );
}

const FORMS = {
  rule: {
    rule:
      () =>
      ({ item, kept }) =>
        chanceOf(item, kept),
  },
  start: {
    start: (instance) => (random) => {
      const kept = [];
      return ({ item, active }) =>
        active && instance.fits([...kept, item]) && random.bernoulli(chanceOf(item, kept)) && kept.push(item) > 0;
    },
  },
};

const MODELS = [
  ['batches', 'known', (given, item) => played(given, item, given.batches, first)],
  ['batches', 'random', (given, item) => played(given, item, given.batches, mean)],
  ['batches', 'adaptive', (given, item) => played(given, item, given.batches, least)],
  ['batches', 'almighty', againstAlmighty],
  ['vertices', 'unknown', (given, item) => played(given, item, given.byVertex(given.vertexOrder), first)],
  [
    'vertices',
    'random',
    (given, item) => mean(ordersOf(VERTICES), (order) => played(given, item, given.byVertex(order), first)),
  ],
];

it.each(MODELS.flatMap((model) => Object.keys(FORMS).map((form) => [form, ...model])))(
  'a %s under %s and the arrival %s is decided, certified and sampled as the brute force has it',
  (form, activation, arrival, bruteForce) => {
    const scheme = admitScheme({
      name: 'mine',
      family: 'hypergraph',
      domain: { graph: true },
      activation,
      claims: {},
      online: { arrival, ...FORMS[form] },
    });
    holds(
      cases,
      (given) => {
        const item = given.n - 1;
        const truth = bruteForce(given, item) / given.x[item];
        const runner = new Runner(scheme, LAWS[activation](given)[0]);
        for (const purpose of ['decide', 'certify', 'crossCheck']) {
          const means = {
            work: 1e7,
            allowance: new Allowance(Infinity),
            random: new Sampler(purpose),
            falseAlarm: 1e-9,
          };
          const measured = measure(runner, { items: [item] }, purpose, means);
          while (measured.refine && measured.of(item).look.samples < 1500) measured.refine(means.allowance);
          const { estimate, noise } = measured.of(item);
          expect(Math.abs(estimate - truth)).toBeLessThan(1e-9 + 4.5 * noise);
          // This rule reads no time, so it is certified exactly unless it is the vertices that come at random.
          const isOnlySampled = form === 'start' || (purpose === 'certify' && activation === 'vertices');
          expect(noise > 0).toBe(purpose === 'crossCheck' || (arrival === 'random' && isOnlySampled));
        }
      },
      12,
    );
  },
);

it('the worst pairwise law is pairwise independent, and as low as a floating-point LP finds', () =>
  holds(
    fc.tuple(cases, fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 32, maxLength: 32 })),
    ([{ n, x, problemWith }, digits]) => {
      const kept = upTo(2 ** n).map((mask) => (mask % 2) * (digits[mask] / 9));
      const moments = setsOf(n)
        .filter(({ length }) => length <= 2)
        .map((set) => ({
          columns: upTo(2 ** n).filter((mask) => (maskOf(set) & ~mask) === 0),
          bound: set.reduce((product, item) => product * x[item], 1),
        }));
      const classes = upTo(n).map((item) => [item]);
      const law = statedSets(classes, worstCounts(classes, problemWith({}).exactX, kept, new Allowance(Infinity)));
      const balance = total(law.map(({ active, chance }) => kept[maskOf(active)] * toNumber(chance))) / x[0];
      const table = tally(n, (add) => law.map(({ active, chance }) => add(active, toNumber(chance))));
      for (const { columns, bound } of moments)
        expect(total(columns.map((mask) => table[mask]))).toBeCloseTo(bound, 13);
      const rows = moments.flatMap((row) =>
        ['<=', '>='].map((relation) => ({ ...row, relation, coefficients: row.columns.map(() => 1) })),
      );
      expect(balance).toBeCloseTo(solveLp({ direction: 'min', objective: kept, rows }).value / x[0], 6);
    },
  ));
