import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EDGE_SHAPES } from '../../model/families/common/edges.js';
import { SIZE_SHAPES } from '../../model/families/common/sizes.js';
import { toInstanceFile } from '../../model/families/instance-file.js';
import { admits } from '../../schemes/plugin/domain.js';
import { SOUND_SCHEMES } from '../../schemes/registry.js';
import { compareProblems } from '../shrink/passes.js';
import { traitsOf } from './coverage.js';
import { problems, sampleCases } from './problems.js';

describe.each(SOUND_SCHEMES)('the generator for $name', (scheme) => {
  const arbitrary = problems(scheme);

  it('gives the same problems for the same seed, all in its domain and relaxation', () => {
    const cases = sampleCases(arbitrary, 'contract', 150);
    expect(cases.filter((problem) => !admits(scheme, problem))).toEqual([]);
    expect(sampleCases(arbitrary, 'contract', 20).map(toInstanceFile)).toEqual(cases.slice(0, 20).map(toInstanceFile));
  });

  it('shrinks only to strictly smaller problems that are still admitted', () => {
    for (const problem of sampleCases(problems(scheme, { maxItems: 4, maxK: 3 }), 'shrinks', 6)) {
      const smaller = [...arbitrary.shrink(problem, undefined).take(60)].map(({ value }) => value);
      expect(
        smaller.filter((candidate) => !admits(scheme, candidate) || compareProblems(candidate, problem) >= 0),
      ).toEqual([]);
    }
  });
});

it.each([
  [
    'knapsack',
    SIZE_SHAPES,
    ['a size at 1, 1/2 or 1/3', 'a size just off one', 'a sum at capacity', 'a sum just over', 'repeated items'],
  ],
  ['hypergraph', EDGE_SHAPES, ['k of 5 or more', 'repeated items']],
])('covers every shape of %s, and its edges often', (family, shapes, edges) => {
  const traits = sampleCases(problems({ family }), 'coverage', 1000).flatMap((problem) => traitsOf(problem, 'natural'));
  const count = (wanted) => traits.filter((trait) => trait === wanted).length;
  for (const shape of shapes) expect(count(`shape: ${shape}`), shape).toBeGreaterThan(0);
  for (const trait of [...edges, 'an x below 0.01', 'an x of 1']) expect(count(trait), trait).toBeGreaterThan(70);
  expect(count('x on the boundary of P')).toBeGreaterThan(600);
});

it("shrinks a user's own fast-check property to its least failure", () => {
  const everythingFits = fc.property(problems({ family: 'knapsack' }), ({ instance, support }) =>
    instance.fits(support),
  );
  const { counterexample } = fc.check(everythingFits, { seed: 1 });
  expect(counterexample[0].instance.n).toBe(2);
  expect(counterexample[0].exactX.every(({ d }) => d <= 2n)).toBe(true);
});
