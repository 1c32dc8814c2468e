import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, repeat, sum } from '../../core/math/arrays.js';
import { enumerate } from '../../core/random/enumerator.js';
import { problemFrom } from '../../formats/point-source.js';
import { problemFor } from '../plugin/domain.js';
import { interferenceOrder } from './interference.js';
import { bestBins, packingFirstFit } from './packing-first-fit.js';
import { packingOrdered } from './packing-ordered.js';

/** Up to four rows with sizes in tenths, and x scaled down into P. Some sizes and some x are 0. */
const packings = fc
  .array(fc.tuple(fc.array(fc.constantFrom(0, 0, 0, 1, 3, 5, 6, 10), { minLength: 4, maxLength: 4 }), fc.nat(10)), {
    minLength: 1,
    maxLength: 14,
    size: 'max',
  })
  .map((items) => {
    const loads = range(4).map((row) => sum(items.map(([sizes, share]) => sizes[row] * share)));
    return problemFrom({
      family: 'packing',
      rows: range(4).map((row) => ({ items: range(items.length), sizes: items.map(([sizes]) => sizes[row] / 10) })),
      x: items.map(([, share]) => `${10 * share}/${Math.max(100, ...loads)}`),
    });
  });

it('puts last, each time, an item with the least sum, and reports the largest such sum', () =>
  fc.assert(
    fc.property(packings, ({ instance, x, support }) => {
      const sizeIn = ({ items, sizes }, item) => sizes[items.indexOf(item)] ?? 0;
      const w = (i, j) =>
        Math.min(
          1,
          sum(instance.rows.map((row) => sizeIn(row, i) && sizeIn(row, j) && sizeIn(row, i) + sizeIn(row, j))),
        );
      const sumAmong = (items, j) => sum(items.map((i) => (i === j ? 0 : w(i, j) * x[i])));
      const { order, largestSum } = interferenceOrder(instance, x);
      expect(order.toSorted((left, right) => left - right)).toEqual(support);
      const sums = order.map((last, turn) => {
        const items = order.slice(0, turn + 1);
        expect(sumAmong(items, last)).toBeCloseTo(Math.min(...items.map((j) => sumAmong(items, j))), 12);
        return sumAmong(items, last);
      });
      expect(largestSum).toBeCloseTo(Math.max(0, ...sums), 12);
    }),
    { seed: 1, numRuns: 200 },
  ));

it('finds a bin for every item that packing-first-fit admits', () =>
  fc.assert(
    fc.property(packings, ({ instance, x, support }) => {
      const point = packingFirstFit.prepare(instance, x)(support);
      const kept = repeat(instance.n, 0);
      enumerate(
        (random) => packingFirstFit.toSet(instance, x)(point, random, support),
        (set, chance) => {
          expect(instance.fits(set)).toBe(true);
          for (const item of set) kept[item] += chance;
        },
      );
      expect(kept).toEqual(point);
    }),
    { seed: 1, numRuns: 200 },
  ));

it.each([
  [0, 1, 0, 1],
  [1, 4, 3, 0.195495],
  [2, 7, 6, 0.114937],
  [3, 10, 8, 0.084298],
  [4, 13, 11, 0.067625],
  [8, 24, 22, 0.038618],
  [32, 82, 78, 0.011726],
  [100, 234, 228, 0.00417],
])('at D = 2·%i takes m = %i and t = %i, for a balance of %f', (k, m, t, balance) => {
  const best = bestBins(2 * k);
  expect([best.m, best.t, Math.floor(best.balance * 1e6) / 1e6]).toEqual([m, t, balance]);
});

it.each([packingOrdered, packingFirstFit])(
  '$name refuses too many pairs, and counts only items with x > 0',
  (scheme) => {
    const knapsack = (x) => problemFrom({ family: 'knapsack', sizes: repeat(7000, '1/7000'), x });
    expect(() => problemFor(scheme, knapsack(repeat(7000, 1)))).toThrow(/at most 20,000,000 pairs/);
    expect(problemFor(scheme, knapsack(range(7000).map((item) => item % 2))).support).toHaveLength(3500);
  },
);
