import { describe, expect, it } from 'vitest';
import { range, subset } from '../../core/math/arrays.js';
import { Sampler } from '../../core/random/sampler.js';
import { problemFrom } from '../../formats/point-source.js';
import { whyOutside } from '../../model/instances/problem.js';
import { schemeNamed } from '../../run/engine/load-scheme.js';
import { SOUND_SCHEMES } from '../../schemes/registry.js';
import { problems, sampleCases } from '../../search/generate/problems.js';
import { coverage, cut, facilityLocation } from './objectives.js';
import { round } from './round.js';
import { continuousGreedy, multilinearExtension, prune } from './submodular.js';

const N = 8;
const random = new Sampler('rounding');
const OBJECTIVES = {
  coverage: () =>
    coverage(
      range(N).map(() => range(10).filter(() => random.bernoulli(0.3))),
      range(10).map(() => 1 + random.integer(5)),
    ),
  'facility location': () => facilityLocation(range(5).map(() => range(N).map(() => random.integer(10)))),
  cut: () => cut(range(N).flatMap((item) => range(item).map((other) => [item, other, random.integer(4)]))),
};

describe.each(Object.entries(OBJECTIVES))('%s', (_, build) => {
  it('has the extension and the gradient that summing over all sets gives', () => {
    const f = build();
    const plain = { value: f.value, monotone: f.monotone };
    const x = range(N).map((item) => (item === 0 ? 1 : random.uniform()));
    expect(f.extension(x)).toBeCloseTo(multilinearExtension(plain, x), 10);
    for (const item of range(N))
      expect(f.gradient(x)[item]).toBeCloseTo(
        multilinearExtension(plain, x.with(item, 1)) - multilinearExtension(plain, x.with(item, 0)),
        10,
      );
  });

  it.each(['closed form', 'samples'])('keeps its guarantees against brute force, by %s', (method) => {
    for (const seed of range(4)) {
      const whole = build();
      const f = method === 'samples' ? { value: whole.value, monotone: whole.monotone } : whole;
      const { instance } = problemFrom({
        family: 'knapsack',
        sizes: range(N).map(() => 10 + random.integer(60)),
        capacity: 100,
      });
      const optimum = Math.max(
        ...range(2 ** N)
          .map((mask) => subset(range(N), mask))
          .filter((set) => instance.fits(set))
          .map(f.value),
      );
      const problem = continuousGreedy(instance, f, { seed, steps: 40 });
      const result = round(schemeNamed('knapsack-bins'), problem, { objective: f, trials: 1000, fill: true, seed });
      expect(whyOutside(problem)).toBeUndefined();
      expect(result.fractional).toBeGreaterThanOrEqual((f.monotone ? 1 - 1 / Math.E : 1 / Math.E) * optimum);
      const chain = [result.guarantee.value, result.mean, result.value, result.fill.value, optimum, result.lp + 1e-9];
      expect(chain).toEqual(chain.toSorted((left, right) => left - right));
      expect([instance.fits(result.fill.items), f.value(result.items)]).toEqual([true, result.value]);
    }
  });
});

it('prunes an item that would lower the value', () => {
  expect(
    prune(
      cut([
        [0, 1],
        [1, 2, 0.5],
      ]),
      [0, 1, 2],
    ),
  ).toEqual([0, 2]);
});

it.each(SOUND_SCHEMES)('$name rounds to feasible sets, and filling leaves no room', (scheme) => {
  for (const problem of sampleCases(problems(scheme, { maxItems: 12 }), 'round', 12)) {
    const { instance } = problem;
    const { items, value, lp, fill } = round(scheme, problem, { trials: 10, fill: true });
    expect([instance.fits(items), instance.fits(fill.items), value <= fill.value, fill.value <= lp + 1e-6]).toEqual([
      true,
      true,
      true,
      true,
    ]);
    const batchOf = (item) => instance.batches?.find((batch) => batch.includes(item)) ?? [item];
    const isOpen = (item) => !batchOf(item).some((mate) => fill.items.includes(mate));
    expect(range(instance.n).filter((item) => isOpen(item) && instance.fits([...fill.items, item]))).toEqual([]);
  }
});

it('returns no set of a scheme that is infeasible', () => {
  expect(() =>
    round(schemeNamed('algorithm-1-as-printed'), problemFrom({ family: 'knapsack', sizes: [1, 1], x: [0.5, 0.5] })),
  ).toThrow(/does not fit/);
});
