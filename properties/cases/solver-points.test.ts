import { fileURLToPath } from 'node:url';
import {
  check,
  correlationGap,
  evaluate,
  parseRational,
  problemFrom,
  readInstance,
  schemeNamed,
  verifyCounterexample,
  withPoint,
} from 'crs-check';
import { expect, it } from 'vitest';
import { workspace } from '../cli/workspace.ts';

const pathOf = (name) => fileURLToPath(new URL(`solver-points/${name}`, import.meta.url));
const SCALED = [expect.stringMatching(/solver's tolerance, and is scaled into it/)];
const quietly = { onNote: () => {} };
const isInside = ({ instance, exactX }) =>
  exactX.every((share) => share.gte(0) && share.lte(1)) &&
  instance.exact.every(({ items, sizes, capacity }) =>
    items.reduce((load, item, place) => load.add(exactX[item].mul(sizes[place])), parseRational(0)).lte(capacity),
  );

it("rounds another solver's optimum, with a note in the JSON", () => {
  const result = workspace().json('round', 'packing-alteration', pathOf('solver.json'), '--x', pathOf('solver-x.json'));
  expect(result).toMatchObject({ status: 0, notes: SCALED });
  expect(result.fractional).toBeCloseTo(result.lp, 9);
});

it('reads eleven doubles of 1/11 as elevenths', () => {
  const { status, items, notes } = workspace().json('eval', 'single-item-fair', pathOf('elevenths.json'));
  expect([status, notes]).toEqual([0, SCALED]);
  expect(items[0].lower).toBeCloseTo(1 - (10 / 11) ** 11, 9);
});

it("says that a file's x is outside the integral polytope, as it says of --point", () => {
  expect(workspace().json('member', pathOf('outside.json'))).toMatchObject({
    status: 1,
    inequality: { coefficients: ['1', '1'], bound: '1' },
  });
});

it.each([
  [{ family: 'knapsack', sizes: [0.5, 0.5, 2] }, (miss) => [1 + miss, 1, 0]],
  [{ family: 'knapsack', sizes: [0.5, 0.5, 2] }, (miss) => [-miss, 1, miss]],
  [{ family: 'knapsack', sizes: [0.1, 0.1], batches: [[0, 1]] }, (miss) => [0.5 + miss, 0.5]],
  [
    {
      family: 'hypergraph',
      edges: [
        [0, 1],
        [1, 2],
      ],
    },
    (miss) => [0.25, 0.75 + miss],
  ],
  [
    {
      family: 'matroid',
      graphic: [
        [0, 1],
        [1, 2],
        [0, 2],
      ],
    },
    (miss) => [0.5, 0.75, 0.75 + miss],
  ],
])('takes a point that misses %j by 1e-7, and none that misses by 1e-5', (instance, pointAt) => {
  const notes = [];
  const problem = problemFrom({ ...instance, x: pointAt(1e-7) }, { onNote: (note) => notes.push(note) });
  expect([isInside(problem), notes.slice(-1)]).toEqual([true, SCALED]);
  expect(problem.x).toEqual(pointAt(0).map((share) => expect.closeTo(share, 6)));
  expect(() => problemFrom({ ...instance, x: pointAt(1e-5) }, quietly)).toThrow();
});

it('takes a problem that was put together by hand, and one for the strengthened LP', async () => {
  const { instance } = problemFrom({ family: 'knapsack', sizes: [0.6, 0.6], x: [0, 0] });
  expect(correlationGap({ instance, x: [1 + 1e-9, -1e-9] }, quietly).lower).toBe(1);
  const problem = { instance, x: [0.5, 0.5 + 1e-9] };
  const scheme = schemeNamed('single-item-fair');
  expect((await evaluate(scheme, problem, quietly)).items[0].lower).toBeCloseTo(0.75, 6);
  expect((await check(scheme, { problem, property: 'feasibility', ...quietly })).verdict).toBe('passed');
});

it('stores the scaled point, and the verifier allows no tolerance', async () => {
  const problem = withPoint(readInstance(pathOf('elevenths.json')), quietly);
  const options = { problem, property: 'balancedness', claim: 0.9 };
  const [{ counterexample }] = (await check(schemeNamed('single-item-fair'), options)).results;
  expect(verifyCounterexample(counterexample).valid).toBe(true);
  const n = counterexample.instance.x.length;
  const outside = {
    ...counterexample.instance,
    sizes: Array(n).fill('1'),
    x: Array(n).fill(`1000000001/${n}000000000`),
  };
  expect(verifyCounterexample({ ...counterexample, instance: outside })).toMatchObject({
    valid: false,
    reason: expect.stringMatching(/\bx\b/),
  });
});
