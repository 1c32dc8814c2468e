import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, repeat, subset, subsetChances, sum } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import { enumerate } from '../../core/random/enumerator.js';
import { Sampler } from '../../core/random/sampler.js';
import { problemFrom } from '../../formats/point-source.js';
import { drawSmallItems } from './covers.js';
import { knapsackClocks } from './knapsack-clocks.js';

/** Sizes in hundredths, with x scaled down into P. */
const knapsacks = (maxLength) =>
  fc.array(fc.tuple(fc.nat(100), fc.integer({ min: 1, max: 100 })), { minLength: 1, maxLength }).map((items) => {
    const whole = Math.max(100, Math.ceil(sum(items.map(([size, share]) => size * share)) / 100));
    return problemFrom({
      family: 'knapsack',
      sizes: items.map(([size]) => `${size}/100`),
      x: items.map(([, share]) => `${share}/${whole}`),
    });
  });

it('has a closed form that is the mean of its point over R(x), and at least (1 − e⁻²)/2', () =>
  fc.assert(
    fc.property(knapsacks(7), ({ instance, x, support }) => {
      const pointOf = knapsackClocks.prepare(instance, x);
      const mean = repeat(instance.n, 0);
      subsetChances(x).forEach((chance, mask) => {
        const point = pointOf(subset(support, mask));
        for (const item of support) mean[item] += (chance * point[item]) / x[item];
      });
      const balance = knapsackClocks.marginals(instance, x);
      for (const item of support) expect(balance[item]).toBeCloseTo(mean[item], 12);
      expect(Math.min(...balance)).toBeGreaterThan(poissonShare(2));
    }),
    { seed: 1, numRuns: 300 },
  ));

it.each([2, 17, 40, 300, 3000])('shares the lead among %i like big items, to the last digits', (n) => {
  const { instance, x, support } = problemFrom({ family: 'knapsack', sizes: repeat(n, 0.9), x: repeat(n, `1/${n}`) });
  expect(sum(knapsackClocks.prepare(instance, x)(support))).toBeCloseTo(1 - (1 - poissonShare(1 / n)) ** n, 11);
});

it('draws feasible sets whose frequencies are its point', () =>
  fc.assert(
    fc.property(knapsacks(8), ({ instance, x, support }) => {
      const [draw, random, runs] = [knapsackClocks.prepareSet(instance, x), new Sampler('clocks'), 10_000];
      const sets = range(runs).map(() => draw(support, random));
      expect(sets.every(instance.fits)).toBe(true);
      knapsackClocks
        .prepare(
          instance,
          x,
        )(support)
        .forEach((share, item) => {
          const frequency = sets.filter((set) => set.includes(item)).length / runs;
          expect(Math.abs(frequency - share)).toBeLessThan(5 * Math.sqrt((share * (1 - share) + 1e-4) / runs));
        });
    }),
    { seed: 1, numRuns: 30 },
  ));

it('draws each small item with chance exactly 1/C(s)', () =>
  fc.assert(
    fc.property(fc.array(fc.nat(49), { minLength: 1, maxLength: 12 }), fc.nat(1), (sizes, odd) => {
      const [items, capacity] = [range(sizes.length), 98 + odd];
      const kept = repeat(sizes.length, 0);
      enumerate(
        (random) => drawSmallItems(items, { items, sizes: sizes.map(BigInt), capacity: BigInt(capacity) }, random),
        (set, chance) => {
          expect(sum(set.map((item) => sizes[item]))).toBeLessThanOrEqual(capacity);
          for (const item of set) kept[item] += chance;
        },
      );
      const s = sum(sizes) / capacity;
      for (const chance of kept) expect(chance).toBeCloseTo(s <= 1 ? 1 : 2 / (3 * s), 12);
    }),
    { seed: 1, numRuns: 500 },
  ));
