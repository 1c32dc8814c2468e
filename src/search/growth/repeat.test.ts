import fc from 'fast-check';
import { expect, it } from 'vitest';
import { problemFrom } from '../../index.js';
import { leastShareOf, toDraft, toProblem } from '../../model/families/common/draft.js';
import { generated } from '../../model/families/common/drafts.js';
import { toInstanceFile } from '../../model/families/instance-file.js';
import { whyOutside } from '../../model/instances/problem.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { growthsOf } from './parts.js';
import { grown, itemsAdded } from './repeat.js';

/** Every way to grow the instance, whose item 0 is the weakest. */
function everyGrowth(file, repeats, domain = {}) {
  const space = spaceOf({ family: file.family, domain });
  const draft = toDraft(problemFrom(file), space);
  return growthsOf(draft, 0, space).map((growth) => {
    const problem = toProblem(grown(draft, { ...growth, repeats }, space).draft);
    return { ...toInstanceFile(problem), x: problem.x.map((share) => Number(share.toFixed(3))), problem };
  });
}

it.each(['knapsack', 'hypergraph', 'packing', 'matroid'])('keeps x in P and copies tied, in a %s', (family) => {
  const space = spaceOf({ family }, { maxItems: 5 });
  const property = fc.property(generated(space), fc.integer({ min: 1, max: 3 }), ({ draft }, repeats) => {
    for (const growth of growthsOf(draft, leastShareOf(draft), space)) {
      const large = grown(draft, { ...growth, repeats }, space);
      expect(large.origins).toHaveLength(draft.x.length + (repeats - 1) * itemsAdded(growth));
      expect(whyOutside(toProblem(large.draft))).toBeUndefined();
      const { x } = large.draft;
      for (const [item, origin] of large.origins.entries())
        expect(Math.abs(x[item] - x[large.origins.indexOf(origin)])).toBeLessThanOrEqual(1e-6 * x[item] + 2);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

it('grows a path at both ends into a spider, and shares x out anew', () => {
  const path = {
    family: 'hypergraph',
    edges: [
      [0, 1],
      [0, 2],
      [1, 3],
      [2, 4],
      [3, 5],
    ],
    x: [0.0001, 0.9999, 0.9999, 0.0001, 0.0001],
  };
  const spider = [0, ...Array(8).fill(0.25), ...Array(8).fill(0.75)];
  expect(everyGrowth(path, 4, { graph: true }).map(({ x }) => x)).toContainEqual(spider);
});

it('grows a triangle of a graphic matroid into a hat', () => {
  const triangle = {
    family: 'matroid',
    graphic: [
      [0, 1],
      [0, 2],
      [1, 2],
    ],
    x: [0.001, 0.5, 0.5],
  };
  const ranks = everyGrowth(triangle, 3).map(({ problem: { instance } }) =>
    [
      [0, 1, 4],
      [0, 2, 5],
      [0, 3, 6],
      [1, 2, 3],
    ].map((items) => instance.n === 7 && instance.rank(items)),
  );
  expect(ranks).toContainEqual([2, 2, 2, 3]);
});

it('adds levels to a laminar nest, each with one more place', () => {
  const sets = [
    { items: [0, 1], capacity: 1 },
    { items: [0, 1, 2, 3], capacity: 2 },
  ];
  const nests = everyGrowth({ family: 'matroid', laminar: sets, x: [0.001, 0.999, 0.5, 0.5] }, 3).map(({ problem }) =>
    problem.instance.definition.sets.map(({ items, capacity }) => `${capacity} of ${items.length}`).sort(),
  );
  expect(nests).toContainEqual(['1 of 2', '2 of 4', '3 of 6', '4 of 8']);
});

it('repeats a row of the weakest item with its items', () => {
  const row = { family: 'packing', rows: [{ items: [0, 1, 2], sizes: [1, 0.5, 0.5] }], x: [0.001, 0.9, 0.9] };
  const shapes = everyGrowth(row, 3).map(({ problem: { instance } }) =>
    instance.columns.map(({ rows }) => rows.length),
  );
  expect(shapes).toContainEqual([3, 1, 1, 1, 1, 1, 1]);
});

it("splits a knapsack's item by its x, and by its size", () => {
  const split = everyGrowth({ family: 'knapsack', sizes: [1, 0.5], x: [0.001, 0.8] }, 4);
  expect(split.map(({ sizes, x }) => [sizes[1], x[1]])).toEqual(
    expect.arrayContaining([
      ['1/2', 0.2],
      ['1/8', 0.8],
    ]),
  );
});
