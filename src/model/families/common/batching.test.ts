import { describe, expect, it } from 'vitest';
import { range, sum } from '../../../core/math/arrays.js';
import { Sampler } from '../../../core/random/sampler.js';
import { problemFrom } from '../../../formats/point-source.js';
import { spaceOf } from '../../../schemes/plugin/domain.js';
import { gridCases, gridProblems } from '../../../search/generate/exhaustive.js';
import { problemsIn, sampleCases } from '../../../search/generate/problems.js';
import { smallerProblems } from '../../../search/shrink/passes.js';
import { sequencesOf } from '../../instances/arrivals.js';
import { assertBatchesWhole } from '../../instances/batches.js';
import { whyOutside } from '../../instances/problem.js';
import { fromInstanceFile, toInstanceFile } from '../instance-file.js';
import { toDraft, toProblem } from './draft.js';
import { mutate } from './moves.js';
import { repairDraft } from './points.js';
import { startsIn } from './starts.js';

const spaceFor = (family, activation, limits, domain) => ({
  ...spaceOf({ family, domain, arrival: 'unknown' }, limits),
  activation,
});

function expectSound(problem) {
  const { n, batches, order } = problem.instance;
  expect(batches.flat().sort((left, right) => left - right)).toEqual(range(n));
  for (const batch of batches) expect(sum(batch.map((item) => problem.x[item]))).toBeLessThan(1 + 1e-12);
  expect(whyOutside(problem)).toBeUndefined();
  if (order) assertBatchesWhole('order', order, problem.instance);
}

describe.each([
  ['knapsack', 'batches'],
  ['hypergraph', 'batches'],
  ['packing', 'batches'],
  ['matroid', 'batches'],
  ['hypergraph', 'vertices'],
])('a %s under %s', (family, activation) => {
  const space = spaceFor(family, activation, { maxItems: 16 });
  const cases = sampleCases(problemsIn(space), family, 40);

  it('is generated with batches, which its file keeps', () => {
    for (const problem of cases) {
      expectSound(problem);
      const file = toInstanceFile(problem);
      expect(file.format).toBe(2);
      for (const read of [fromInstanceFile(file), problemFrom(file)])
        expect(read.instance.batches).toEqual(problem.instance.batches);
    }
    expect(cases.filter(({ instance }) => instance.batches.length < instance.n).length).toBeGreaterThan(15);
  });

  it('stays sound through moves and shrinking', () => {
    const random = new Sampler(family);
    for (const problem of cases.slice(0, 12)) {
      const draft = toDraft(problem, space);
      repairDraft(draft);
      for (let step = 0; step < 25 && mutate(draft, space, random, 0); step++) expectSound(toProblem(draft));
      if (problem.instance.n <= 4) for (const smaller of smallerProblems(space, problem)) expectSound(smaller.problem);
    }
  });
});

it('sweeps the square with a diagonal, with opposite sides in one batch', () => {
  const space = spaceFor('hypergraph', 'batches', { maxItems: 5 }, { graph: true });
  const problems = [...startsIn(space, 'small-shapes')].map(toProblem);
  problems.forEach(expectSound);
  const isGrid = ({ instance: { batches, edges, vertexCount } }) =>
    vertexCount === 4 &&
    edges.length === 5 &&
    batches.filter((batch) => new Set(batch.flatMap((edge) => edges[edge])).size === 4 && batch.length === 2).length ===
      2;
  expect(problems.some(isGrid)).toBe(true);
});

it('lists every way to batch a case whose x allows it', () => {
  const space = spaceFor('matroid', 'batches', { maxItems: 3 }, { kind: 'uniform' });
  const cases = [...gridCases({ space, grid: 2 })].filter(
    ({ structure, x }) => structure.rank === 3 && `${x}` === '1,1,1',
  );
  // Three items of x = 1/2 have five partitions, and do not all go into one batch.
  expect(
    gridProblems('matroid', cases, 2)
      .map(({ instance }) => instance.batches.join(' '))
      .sort(),
  ).toEqual(['0 1 2', '0 1,2', '0,1 2', '0,2 1']);
});

it('lists each sequence of batches that an order of the vertices can give, once', () => {
  const edges = [
    [0, 1],
    [0, 2],
    [1, 2],
    [2, 3],
  ];
  const { instance } = problemFrom({ family: 'hypergraph', edges, vertexOrder: [0, 1, 2, 3] });
  expect(instance.batches).toEqual([[0], [1, 2], [3]]);
  const sequenceOf = ({ batches }) => batches.join(' ');
  const all = range(4 ** 4)
    .map((code) => range(4).map((place) => (code >> (2 * place)) & 3))
    .filter((order) => new Set(order).size === 4)
    .map((vertexOrder) => sequenceOf(instance.with({ vertexOrder })));
  expect([...sequencesOf(instance, range(4))].map((order) => sequenceOf(instance.with(order))).sort()).toEqual(
    [...new Set(all)].sort(),
  );
});
