import { describe, expect, it } from 'vitest';
import { groupBy, permutations, range, subset, sum } from '../../../core/math/arrays.js';
import { Sampler } from '../../../core/random/sampler.js';
import { problemFrom } from '../../../formats/point-source.js';
import { spaceOf } from '../../../schemes/plugin/domain.js';
import { gridCases } from '../../../search/generate/exhaustive.js';
import { problems, sampleCases } from '../../../search/generate/problems.js';
import { smallerProblems } from '../../../search/shrink/passes.js';
import { MATROID_KINDS } from '../../instances/model.js';
import { whyOutside } from '../../instances/problem.js';
import { toProblem } from '../common/draft.js';
import { mutate } from '../common/moves.js';
import { raise } from '../common/points.js';
import { startFrom, startsIn } from '../common/starts.js';
import { matroidsOfKind, signature } from './listing.js';
import { simplerMatroids } from './shrink.js';
import { matroid } from './view.js';

const flawOf = (kind, problem) => whyOutside(problem) ?? (problem.instance.kind === kind ? [] : problem.instance.kind);

describe.each(MATROID_KINDS)('the %s kind', (kind) => {
  const subject = { family: 'matroid', domain: { kind } };
  const space = spaceOf(subject, { maxItems: 100 });

  it.each(['classical', 'reversed', 'chains', 'small-shapes', 'many-items'])('has %s starts inside P', (name) => {
    const starts = [...startsIn(space, name)].map(toProblem);
    expect(starts.length).toBeGreaterThan(15);
    expect(starts.flatMap((problem) => flawOf(kind, problem))).toEqual([]);
    if (name === 'small-shapes') expect(starts.every(({ x }) => x.at(-1) > 0 && x.at(-1) <= 1e-4)).toBe(true);
  });

  it('stays in its kind and in P through moves, and reaches many matroids', () => {
    const [random, small] = [new Sampler(kind), { ...space, maxItems: 9 }];
    const reached = sampleCases(problems(subject, small), 'moves', 20).flatMap((problem) => {
      let draft = startFrom(small, problem);
      return range(40).map(() => {
        if (!mutate(draft, small, random, 0)) draft = startFrom(small, problem);
        return toProblem(draft);
      });
    });
    expect(reached.flatMap((problem) => flawOf(kind, problem))).toEqual([]);
    expect(new Set(reached.map(({ instance }) => signature(instance.definition))).size).toBeGreaterThan(20);
  });
});

it('shrinks a long cycle to a short one, which no deletion does', () => {
  const cycle = problemFrom(
    { family: 'matroid', graphic: range(5).map((edge) => [edge, (edge + 1) % 5]) },
    { x: 'uniform' },
  );
  const smaller = [...smallerProblems(spaceOf({ family: 'matroid' }), cycle)].map(({ problem }) => problem.instance);
  expect(smaller.some(({ kind, n, rank }) => kind === 'graphic' && n === 4 && rank(range(4)) === 3)).toBe(true);
});

it('deletes the items that a contraction turns into loops', () => {
  const problem = problemFrom({ family: 'matroid', transversal: [['a'], ['a'], ['b']], x: [0.5, 0.5, 1] });
  const smaller = [...simplerMatroids(problem)];
  expect(smaller.map(({ kept }) => kept)).toContainEqual([2]);
  expect(smaller.filter(({ problem: { x } }) => x.includes(0))).toEqual([]);
});

it("keeps a file's loops at 0 in a climb, and x inside a rank that does not divide the grid", () => {
  const space = spaceOf({ family: 'matroid' });
  for (const capacity of [0, 17, 19, 23]) {
    const draft = startFrom(space, problemFrom({ family: 'matroid', laminar: [{ items: range(30), capacity }] }));
    raise(draft, range(30));
    expect(whyOutside(toProblem(draft))).toBeUndefined();
  }
});

it('lists as many matroids as there are', () => {
  // There are 2, 4, 8, 17, 38 and 98 matroids on 1 to 6 items, and those with a loop are the ones before.
  expect([1, 2, 3, 4, 5, 6].map((n) => matroidsOfKind('linear', n).length)).toEqual([1, 2, 4, 9, 21, 60]);
  // U(2,4) is the only matroid on four items that is not graphic, and all on five are transversal.
  expect([matroidsOfKind('graphic', 4).length, matroidsOfKind('transversal', 5).length]).toEqual([8, 21]);
});

it('lists each matroid with each point of the grid once, up to renumbering', () => {
  const [n, grid] = [4, 3];
  const sets = range(2 ** n).map((mask) => subset(range(n), mask));
  const classOf = ({ structure, x }) =>
    [...permutations(n)]
      .map((names) => `${signature(structure, names)} ${range(n).map((to) => x[names.indexOf(to)])}`)
      .sort()[0];
  const points = range(grid ** n).map((code) => range(n).map((item) => 1 + (Math.floor(code / grid ** item) % grid)));
  const all = matroidsOfKind('linear', n).flatMap((structure) =>
    points
      .filter((x) => sets.every((set) => sum(set.map((item) => x[item])) <= grid * matroid(structure).rank(set)))
      .map((x) => ({ structure, x })),
  );
  const scope = { space: spaceOf({ family: 'matroid' }, { maxItems: n }), grid };
  const listed = [...gridCases(scope)].filter(({ x }) => x.length === n);
  expect(listed.map(classOf).sort()).toEqual(
    groupBy(all.map(classOf), String)
      .map(([name]) => name)
      .sort(),
  );
});

it('names the kinds when a domain asks for another', () => {
  const misspelt = { family: 'matroid', domain: { kind: 'grafic' } };
  expect(() => sampleCases(problems(misspelt), 'kind', 1)).toThrow(/"grafic".*"graphic"/);
});
