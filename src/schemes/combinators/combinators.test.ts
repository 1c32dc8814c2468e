import { expect, it } from 'vitest';
import { problemFrom } from '../../formats/point-source.js';
import { check } from '../../run/commands/check.js';
import { evaluate } from '../../run/commands/evaluate.js';
import { schemeNamed } from '../../run/engine/load-scheme.js';
import { pointToSet } from '../plugin/point-to-set.js';
import { intersectRows } from './intersection.js';
import { mixture } from './mixture.js';
import { restrictTo } from './restriction.js';
import { thinning } from './thinning.js';

const [bins, small, alteration, bestFit] = ['knapsack-bins', 'algorithm-6', 'algorithm-1', 'knapsack-best-fit'].map(
  (name) => schemeNamed(name),
);
const problem = problemFrom({ family: 'knapsack', sizes: [0.75, 0.5, 0.4, 0.4], x: [0.4, 0.6, 0.5, 0.5] });
const claimsOf = async (scheme, given = problem) =>
  (await evaluate(scheme, given)).items.map(({ claim }) => Number(claim.toFixed(9)));

it.each([
  mixture([
    [1, bins],
    [3, alteration],
  ]),
  thinning(bins, 0.5),
  restrictTo(small),
  restrictTo(bins, (_, item) => item % 2 === 0),
  pointToSet(small),
  intersectRows(alteration),
  intersectRows(thinning(bins, 0.25)),
])('$name keeps the claims that it derives', async (scheme) => {
  const { results } = await check(scheme, { runs: 25, directed: 0, maxItems: 5, maxK: 3 });
  expect(results.map(({ verdict }) => verdict)).toEqual(['passed', 'passed', 'passed']);
});

it('derives bounds item by item', async () => {
  expect(
    await claimsOf(
      mixture([
        [1, restrictTo(small)],
        [1, alteration],
      ]),
    ),
  ).toEqual([0.0625, 0.284722222, 0.284722222, 0.284722222]);
  expect(await claimsOf(thinning(bins, 0.5))).toEqual(new Array(4).fill(0.208333333));
});

it('multiplies the bounds of rows only for a monotone scheme', async () => {
  const twoRows = problemFrom({ family: 'hypergraph', edges: [[0, 1], [0], [1]], x: [0.5, 0.5, 0.5] });
  expect((await claimsOf(intersectRows(alteration), twoRows))[0]).toBe(1 / 64);
  expect((await claimsOf(intersectRows(bestFit), twoRows))[0]).toBeLessThan(0);
  expect(
    mixture([
      [1, bins],
      [1, bestFit],
    ]).claims.monotone,
  ).toBeFalsy();
});

it.each([
  ['algorithm-6', problemFrom({ family: 'knapsack', sizes: [0.01, 0.5, 0.5, 0.34, 0.34] }, { x: 'uniform' })],
  [
    'bipartite-poisson',
    problemFrom(
      {
        family: 'hypergraph',
        edges: [
          [0, 1],
          [1, 2],
          [2, 3],
        ],
      },
      { x: 'uniform' },
    ),
  ],
])('turns the points of %s into sets with the same marginals by default', async (name, given) => {
  const [points, sets] = await Promise.all(
    [schemeNamed(name), pointToSet(schemeNamed(name))].map((scheme) =>
      evaluate(scheme, given, { active: given.support }),
    ),
  );
  for (const [item, { lower }] of points.items.entries()) expect(sets.items[item].lower).toBeCloseTo(lower, 8);
});

it('refuses parts that do not combine', () => {
  expect(() =>
    mixture([
      [1, bins],
      [1, schemeNamed('algorithm-3')],
    ]),
  ).toThrow(/hypergraph scheme among knapsack/);
  expect(() => intersectRows(small)).toThrow(/pointToSet/);
  expect(() => thinning(bins, 2)).toThrow(/not 2/);
});
