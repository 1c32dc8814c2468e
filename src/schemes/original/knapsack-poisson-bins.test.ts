import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, repeat, subset, subsetChances, sum } from '../../core/math/arrays.js';
import { enumerate } from '../../core/random/enumerator.js';
import { Sampler } from '../../core/random/sampler.js';
import { problemFrom } from '../../formats/point-source.js';
import { sizeOf } from '../../model/instances/exact-rows.js';
import type { Knapsack } from '../../model/instances/model.js';
import { evaluate } from '../../run/commands/evaluate.js';
import { smallCoverBound, smallItemCover, weightOf } from './covers.js';
import { knapsackPoissonBins } from './knapsack-poisson-bins.js';
import { poissonBinsBalance } from './poisson-bins-balance.js';

const CAPACITY = 60;
const SEED = 1;

function knapsack(sizes: readonly (number | string)[], x: readonly (number | string)[], capacity = 1) {
  const problem = problemFrom({ family: 'knapsack', sizes, capacity, x });
  return { ...problem, instance: problem.instance as Knapsack };
}

/** Sizes on a coarse grid, so that totals often fall on a ceiling's edge, and x scaled into P. */
const knapsacks = (mostItems: number, mostBig: number) =>
  fc
    .array(
      fc.record({
        size: fc.oneof(fc.integer({ min: 0, max: CAPACITY }), fc.constantFrom(1, 15, 20, 21, 30, 31, 32, 60)),
        share: fc.integer({ min: 1, max: 10 }),
      }),
      { minLength: 1, maxLength: mostItems, size: 'max' },
    )
    .filter((items) => items.filter(({ size }) => 2 * size > CAPACITY).length <= mostBig)
    .map((items) => {
      const load = Math.max(10 * CAPACITY, sum(items.map(({ size, share }) => size * share)));
      return knapsack(
        items.map(({ size }) => size),
        items.map(({ share }) => `${share * CAPACITY}/${load}`),
        CAPACITY,
      );
    });

type Case = ReturnType<typeof knapsack>;

function meanPoint({ instance, x }: Case, active: readonly number[]): number[] {
  const resolve = knapsackPoissonBins.prepare(instance, x);
  const mean = repeat(instance.n, 0);
  enumerate(
    (random) => resolve(active, random),
    (point, chance) => {
      for (const item of active) mean[item] += chance * point[item];
    },
  );
  return mean;
}

function expectClose(actual: ArrayLike<number> | undefined, expected: readonly number[], digits: number): void {
  expect(Array.from(actual ?? [])).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}

it('gives the reference values on M, by its code and by its closed form', async () => {
  const M = knapsack([0.6, 0.55, 0.3, 0.2], [0.5, 0.4, 0.9, 1]);
  const reference = [0.406550082, 0.406550082, 0.659367045, 0.677662679];
  const { items } = await evaluate({ ...knapsackPoissonBins, marginals: undefined }, M);
  expectClose(
    items.flatMap(({ lower, upper }) => [lower, upper]),
    reference.flatMap((value) => [value, value]),
    9,
  );
  expectClose(poissonBinsBalance(M.instance, M.x), reference, 9);
});

it('has a closed form that agrees with its code', () =>
  fc.assert(
    fc.property(knapsacks(6, 3), (problem) => {
      const { instance, x, support } = problem;
      const balance = repeat(instance.n, 0);
      subsetChances(x).forEach((chance, mask) => {
        const point = meanPoint(problem, subset(support, mask));
        for (const item of support) balance[item] += (chance * point[item]) / x[item];
      });
      expectClose(poissonBinsBalance(instance, x), balance, 10);
    }),
    { seed: SEED, numRuns: 60 },
  ));

it('returns sets that fit, with the marginals of its point', () =>
  fc.assert(
    fc.property(knapsacks(7, 2), (problem) => {
      const { instance, x, support } = problem;
      const resolve = knapsackPoissonBins.prepareSet?.(instance, x);
      const kept = repeat(instance.n, 0);
      let allFit = true;
      enumerate(
        (random) => Array.from(resolve?.(support, random) ?? []),
        (set, chance) => {
          allFit &&= instance.fits(set);
          for (const item of set) kept[item] += chance;
        },
      );
      expect(allFit).toBe(true);
      expectClose(kept, meanPoint(problem, support), 10);
    }),
    { seed: SEED, numRuns: 100 },
  ));

it('covers small items within the weight that the divisor allows', () => {
  const random = new Sampler('small-item-cover');
  const weights = new Set<number>();
  for (let run = 0; run < 5000; run++) {
    const capacity = 99 + random.integer(2);
    const [least, spread] = [random.integer(35), 1 + random.integer(50)];
    const sizes = range(1 + random.integer(10)).map(() => Math.min(capacity >> 1, least + random.integer(spread)));
    const items = range(sizes.length);
    const row = { items, sizes: sizes.map(BigInt), capacity: BigInt(capacity) };
    const cover = smallItemCover(items, row);
    const isCover =
      cover.every((bin) => sizeOf(bin.items, row) <= row.capacity) &&
      items.every((item) => weightOf(cover.filter((bin) => bin.items.includes(item))) > 1 - 1e-12);
    const isLight = weightOf(cover) < smallCoverBound(sizeOf(items, row), row.capacity) + 1e-12;
    expect(isCover && isLight, `sizes ${sizes} of ${capacity}`).toBe(true);
    for (const { weight } of cover) weights.add(weight);
  }
  expect(weights).toEqual(new Set([1, 1 / 2, 1 / 3]));
});

it('takes its ceilings exactly, where doubles would lose a tiny item', () => {
  const lastShare = (tiny: string): number => {
    const { instance, x } = knapsack(['0.6', '0.4', tiny, '0.9'], repeat(4, 0.4));
    const oneCopyEach = Object.assign(new Sampler('unused'), { bernoulli: () => true, positivePoisson: () => 1 });
    return knapsackPoissonBins.prepare(instance, x)(range(4), oneCopyEach)[3];
  };
  expect([lastShare('0'), lastShare('1e-30')]).toEqual([1 / 2, 1 / 3]);
});

it('is not 0.36385-balanced, so its claim is tight to four places', () => {
  const problem = knapsack(['1', '0.50000001', '0.50000001', '0.5', '1e-8'], ['1e-8', 0.725, 0.725, 0.5499998, 1]);
  const balance = poissonBinsBalance(problem.instance, problem.x)?.[0];
  expect(balance).toBeGreaterThan(knapsackPoissonBins.claims.balance as number);
  expect(balance).toBeLessThan(0.36385);
});
