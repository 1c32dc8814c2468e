import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range, repeat, sum } from '../../core/math/arrays.js';
import { binomialMasses, poissonMass } from '../../core/math/distributions.js';
import { enumerate } from '../../core/random/enumerator.js';
import { Sampler } from '../../core/random/sampler.js';
import { problemFrom } from '../../formats/point-source.js';
import { knapsackHalves } from './knapsack-halves.js';
import { knapsackSlots } from './knapsack-slots.js';
import { slotShares } from './slot-shares.js';

/** Sizes in sixtieths from `least` to `most`, and x scaled down into P. */
const knapsacks = (least, most) =>
  fc
    .array(fc.tuple(fc.integer({ min: least, max: most }), fc.constantFrom(1, 30, 500, 1000)), {
      minLength: 1,
      maxLength: 7,
      size: 'max',
    })
    .map((items) => {
      const load = sum(items.map(([size, share]) => size * share));
      return problemFrom({
        family: 'knapsack',
        sizes: items.map(([size]) => `${size}/60`),
        x: items.map(([, share]) => `${60 * share}/${Math.max(60_000, load)}`),
      });
    });

it.each([
  ['knapsack-halves', 'any sizes', knapsackHalves, knapsacks(0, 30)],
  ['knapsack-halves', 'sizes that often just overflow', knapsackHalves, knapsacks(6, 18)],
  ['knapsack-slots', 'class 2', knapsackSlots, knapsacks(21, 30)],
  ['knapsack-slots', 'class 3', knapsackSlots, knapsacks(16, 20)],
  ['knapsack-slots', 'any sizes', knapsackSlots, knapsacks(0, 30)],
  ['knapsack-slots', 'sizes up to 1/4', knapsackSlots, knapsacks(0, 15)],
  ['knapsack-slots', 'sizes that leave many slots', knapsackSlots, knapsacks(2, 2)],
])('the sets of %s fit, and have the marginals of its point, on %s', (_name, _sizes, scheme, problems) =>
  fc.assert(
    fc.property(problems, ({ instance, x, support }) => {
      const [point, draw] = [scheme.prepare(instance, x)(support), scheme.toSet(instance, x)];
      const kept = repeat(instance.n, 0);
      let fits = true;
      enumerate(
        (random) => draw(point, random, support),
        (set, chance) => {
          fits &&= instance.fits(set);
          for (const item of set) kept[item] += chance;
        },
      );
      expect(fits).toBe(true);
      for (const item of support) expect(kept[item]).toBeCloseTo(point[item], 10);
    }),
    { seed: 1, numRuns: 100 },
  ),
);

it.each([knapsackHalves, knapsackSlots])(
  '$name draws sets of the right mean size from 300 items of size 0.1',
  (scheme) => {
    const { instance, x, support } = problemFrom({
      family: 'knapsack',
      sizes: repeat(300, 0.1),
      x: repeat(300, '1/30'),
    });
    const [point, draw, random] = [scheme.prepare(instance, x)(support), scheme.toSet(instance, x), new Sampler('1')];
    const sets = range(2000).map(() => draw(point, random, support));
    expect(sets.every((set) => instance.fits(set))).toBe(true);
    expect(sum(sets.map(({ length }) => length)) / sets.length).toBeCloseTo(sum(point), 0);
  },
);

describe('the shares on many items', () => {
  it.each([
    [1, 2000],
    [2, 300],
    [16, 12],
    [17, 12],
    [950, 1000],
    [5000, 5001],
  ])('are those of a Poisson total at x = 1, for k = %i and %i items', (k, n) => {
    const share = sum(range(2 * n + 40).map((count) => poissonMass(count, n) * Math.min(1, k / (count + 1))));
    const y = slotShares(k, repeat(n, 1), repeat(n, 1))(range(n));
    for (const item of [0, n - 1]) expect(y[item] / share).toBeCloseTo(1, 9);
  });

  it.each([
    [1, 0.75],
    [5, 1],
    [200, 0.75],
    [200, 1],
  ])('are those of a binomial total as x tends to 0, for k = %i and weights %f', (k, weight) => {
    const share = sum(binomialMasses(299, weight).map((mass, count) => mass * Math.min(1, k / (count + 1))));
    const y = slotShares(k, repeat(300, weight), repeat(300, 1e-30))(range(300));
    expect(y[7] / share).toBeCloseTo(1, 11);
  });
});

it.each([2, 3, 4, 5])('gives each of 4 items of class %i a share of k/4, or all, as x tends to 0', (k) =>
  expect(slotShares(k, repeat(4, 1), repeat(4, 1e-30))(range(4))[2]).toBeCloseTo(Math.min(1, k / 4), 12),
);

it.each([
  [[0.4, 0.5], 2, 0.583688],
  [[0.3, 0.5], 1, 0.432332],
  [['1/3', 0.2], 2, 0.583688],
  [['1/3', 0.3], 3, 0.663001],
  [[0.25, 0], 3, 0.663001],
  [[0, 0], 999_999, 0.999601],
])('knapsack-slots gives sizes %j the claim of %i slots', (sizes, _k, claim) => {
  const { instance, x } = problemFrom({ family: 'knapsack', sizes, x: [1, 1] });
  expect(knapsackSlots.claims.balance({ instance, x })).toBeCloseTo(claim, 5);
});
