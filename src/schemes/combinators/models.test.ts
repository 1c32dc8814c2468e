import { describe, expect, it } from 'vitest';
import { problemFrom } from '../../formats/point-source.js';
import { round } from '../../measure/rounding/round.js';
import { evaluate } from '../../run/commands/evaluate.js';
import { schemeNamed } from '../../run/engine/load-scheme.js';
import {
  publicIntersectRows as intersectRows,
  publicMixture as mixture,
  publicRestrictTo as restrictTo,
  publicThinning as thinning,
} from './public.js';

const taking = (chance, model) => ({
  name: `take-${chance}`,
  family: model.family ?? 'knapsack',
  domain: model.domain,
  activation: model.activation,
  claims: { balance: 0.01 },
  online: { arrival: model.arrival, rule: () => () => chance },
});

async function expectBalance(scheme, document, expected) {
  const { items } = await evaluate(scheme, problemFrom(document));
  expect(items).toHaveLength(expected.length);
  for (const [item, { lower, upper }] of items.entries()) {
    expect(lower).toBeLessThan(expected[item] + 1e-9);
    expect(upper).toBeGreaterThan(expected[item] - 1e-9);
    expect(upper - lower).toBeLessThan(1e-9);
  }
}

// Only one item fits, so an item's worst place is last. In the order of the file, item 0 would always be free.
describe.each(['adaptive', 'almighty'])('against an %s adversary', (arrival) => {
  const two = { family: 'knapsack', sizes: [1, 1], x: [0.5, 0.25] };
  const [always, half] = [taking(1, { arrival }), taking(0.5, { arrival })];

  it('thins a rule, and a scheme with a state', async () => {
    await expectBalance(thinning(always, 0.5), two, [7 / 16, 3 / 8]);
    await expectBalance(thinning(mixture([[1, always]]), 0.5), two, [7 / 16, 3 / 8]);
  });

  it('mixes', () =>
    expectBalance(
      mixture([
        [1, always],
        [3, half],
      ]),
      two,
      [3 / 16 + 21 / 64, 1 / 8 + 9 / 32],
    ));

  it('restricts', () =>
    expectBalance(
      restrictTo(always, (_, item) => item !== 1),
      { family: 'knapsack', sizes: [1, 1, 1], x: [0.5, 0.25, 0.25] },
      [3 / 4, 0, 1 / 2],
    ));

  it('intersects rows, each of which goes on as if it ran alone', () =>
    expectBalance(intersectRows(always), { family: 'hypergraph', edges: [[0], [0, 1], [1]], x: [0.5, 0.5, 0.5] }, [
      1 / 2,
      1 / 4,
      1 / 2,
    ]));
});

it('passes batches on to each row', async () => {
  const scheme = intersectRows(schemeNamed('knapsack-random-sizes'));
  const gamma = 1 / (3 + Math.exp(-2));
  const oneRow = {
    family: 'packing',
    rows: [{ items: [0, 1, 2], sizes: [1, 0.6, 0.7] }],
    x: [0.3, 0.5, 0.5],
    batches: [[0, 1]],
  };
  await expectBalance(scheme, oneRow, [gamma, gamma, gamma]);
});

it('combines where vertices arrive at random, and renumbers the arriving vertex', () => {
  const model = { family: 'hypergraph', domain: { graph: true }, activation: 'vertices', arrival: 'random' };
  const whenFirstEndComesLast = {
    ...taking(1, model),
    online: {
      arrival: 'random',
      rule:
        ({ edges }) =>
        ({ item, vertex }) =>
          Number(vertex === edges[item][0]),
    },
  };
  const apart = {
    family: 'hypergraph',
    edges: [
      [0, 1],
      [2, 3],
    ],
    x: [0.5, 0.5],
  };
  // Edge 1 is worth 1, is active with chance 1/2, and comes with its first end half of the time.
  const meanOf = (scheme) => round(scheme, problemFrom({ ...apart, values: [0, 1] }), { trials: 4000, lp: 1 }).mean;
  expect(meanOf(restrictTo(whenFirstEndComesLast, (_, edge) => edge === 1))).toBeCloseTo(1 / 4, 1);
  expect(meanOf(thinning(whenFirstEndComesLast, 0.5))).toBeCloseTo(1 / 8, 1);
});

it.each([
  ['independent', 1 / 64],
  ['batches', -3 / 4],
  ['pairwise', -3 / 4],
])("under %s activation, the rows' bounds of 1/8 combine to %f", (activation, claim) => {
  const { instance, x } = problemFrom({
    family: 'packing',
    rows: [0, 1].map(() => ({ items: [0], sizes: [1] })),
    x: [1],
  });
  const { claims, ...whole } = intersectRows({ ...schemeNamed('algorithm-1'), activation });
  expect([whole.activation, claims.balance({ instance, x, item: 0, b: 1 })]).toEqual([activation, claim]);
  expect(claims.formula.includes('independence')).toBe(activation !== 'independent');
});

it('refuses to mix models', () => {
  const mix = (other) => () =>
    mixture([
      [1, schemeNamed('knapsack-best-fit')],
      [1, other],
    ]);
  expect(mix(schemeNamed('knapsack-random-sizes'))).toThrow(
    /activation of knapsack-best-fit is independent, .* is batches/,
  );
  expect(mix(taking(1, { arrival: 'almighty' }))).toThrow(/arrival of knapsack-best-fit is known, .* is almighty/);
});
