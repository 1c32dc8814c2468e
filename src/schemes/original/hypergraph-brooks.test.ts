import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, repeat } from '../../core/math/arrays.js';
import { enumerate } from '../../core/random/enumerator.js';
import { problemFrom } from '../../formats/point-source.js';
import { directCounts } from '../parts/poisson-counts.js';
import { pointToSet } from '../plugin/point-to-set.js';
import { hypergraphBrooks } from './hypergraph-brooks.js';

const hypergraphs = fc
  .array(fc.uniqueArray(fc.nat(5), { minLength: 1, maxLength: 4 }), { minLength: 5, maxLength: 5 })
  .map((edges) => problemFrom({ family: 'hypergraph', edges, x: range(5).map((edge) => (edge + 1) / 200) }));

it('has a closed form that is the mean of its code', () =>
  fc.assert(
    fc.property(hypergraphs, ({ instance, x, support }) => {
      const resolve = hypergraphBrooks.prepare(instance, x);
      const kept = repeat(instance.n, 0);
      enumerate(
        (random) => directCounts(x, random),
        (counts, chance) => {
          const positive = support.filter((edge) => counts[edge] > 0);
          const given = positive.map((edge) => counts[edge]);
          const y = resolve(positive, { bernoulli: () => true, positivePoisson: () => given.shift() });
          for (const edge of positive) kept[edge] += (chance * y[edge]) / x[edge];
        },
      );
      for (const [edge, balance] of hypergraphBrooks.marginals(instance, x).entries())
        expect(balance).toBeCloseTo(kept[edge], 9);
    }),
    { seed: 1, numRuns: 30 },
  ));

/** The chance that each edge is in the drawn set, where all are active with these counts. Every set must fit. */
function chancesAsSets({ instance, x, support }, counts) {
  const withCounts = (resolve) => (active) => {
    const given = counts.slice();
    return resolve(active, { bernoulli: () => true, positivePoisson: () => given.shift() });
  };
  const scheme = { ...hypergraphBrooks, prepare: () => withCounts(hypergraphBrooks.prepare(instance, x)) };
  const [point, draw] = [scheme.prepare()(support), pointToSet(scheme).prepare(instance, x)];
  const kept = repeat(instance.n, 0);
  let fits = true;
  enumerate(
    (random) => draw(support, random),
    (set, chance) => {
      fits &&= instance.fits(set);
      for (const edge of set) kept[edge] += chance;
    },
  );
  expect(fits).toBe(true);
  return { point, kept };
}

it('draws matchings that have the marginals of its point', () =>
  fc.assert(
    fc.property(
      hypergraphs,
      fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 5, maxLength: 5 }),
      (problem, counts) => {
        const { point, kept } = chancesAsSets(problem, counts);
        for (const edge of problem.support) expect(kept[edge]).toBeCloseTo(point[edge], 8);
      },
    ),
    { seed: 1, numRuns: 100 },
  ));

// Both points lie on a facet of the matching polytope, so the decomposition has no slack.
it.each([
  ['a triangle', 3, 1 / 3],
  ['a 5-cycle', 5, 2 / 5],
])('draws the largest matchings of %s evenly', (_, n, share) => {
  const edges = range(n).map((edge) => [edge, (edge + 1) % n]);
  const { kept } = chancesAsSets(problemFrom({ family: 'hypergraph', edges, x: repeat(n, 0.5) }), repeat(n, 1));
  for (const chance of kept) expect(chance).toBeCloseTo(share, 8);
});

it('offers no closed form where the sets of rivals that meet pairwise are too many', () => {
  // Edge 0 meets all the others, and each of those meets all but its complement.
  const halves = range(2 ** 8 - 1).filter((mask) => mask.toString(2).replaceAll('0', '').length === 4);
  const edges = [range(8), ...halves.map((mask) => range(8).filter((vertex) => mask & (1 << vertex)))];
  const { instance, x } = problemFrom({ family: 'hypergraph', edges }, { x: 'uniform' });
  expect(hypergraphBrooks.marginals(instance, x)).toBeUndefined();
});
