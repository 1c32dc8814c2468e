import { expect, it } from 'vitest';
import { Allowance } from '../../core/math/allowance.js';
import { range } from '../../core/math/arrays.js';
import { fromDouble } from '../../core/math/rational.js';
import { problemFrom } from '../../formats/point-source.js';
import { problems, sampleCases } from '../../search/generate/problems.js';
import { cutsOff } from './inequality.js';
import { membership } from './membership.js';
import { PointJudge } from './point-judge.js';

const judged = (instance, point) => new PointJudge(instance).judge(point, range(instance.n), new Allowance(0));

it.each(['knapsack', 'packing', 'hypergraph'])('judges every %s point on few items, with no work left', (family) => {
  for (const { instance, x } of sampleCases(problems({ family }, { maxItems: 10 }), family, 40)) {
    const point = x.map((share) => 0.9371 * share);
    expect(judged(instance, point).verdict).toBe(membership(instance, point.map(fromDouble)).verdict);
  }
});

it('judges many items of few kinds on both sides of a facet, with no work left', () => {
  // The feasible counts of the two sizes are (2, 0), (1, 2) and (0, 3), so the totals 1.5 and 1 lie on a facet.
  const sizes = range(400).map((item) => (item < 200 ? '0.42' : '0.28'));
  const { instance } = problemFrom({ family: 'knapsack', sizes }, { x: 'uniform' });
  const pointAt = (scale) => sizes.map((_, item) => (scale * (item < 200 ? 1.5 : 1)) / 200);
  expect(judged(instance, pointAt(1)).verdict).toBe('inside');
  expect(cutsOff(judged(instance, pointAt(1.000001)).inequality, pointAt(1.000001).map(fromDouble))).toBe(true);
});
