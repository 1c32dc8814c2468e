import { describe, expect, it } from 'vitest';
import { range, repeat } from '../../core/math/arrays.js';
import { ratio } from '../../core/math/rational.js';
import { Sampler } from '../../core/random/sampler.js';
import { admitDomain } from '../../schemes/plugin/admit.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { sampleCases } from '../../search/generate/problems.js';
import { growthsOf } from '../../search/growth/parts.js';
import { grown } from '../../search/growth/repeat.js';
import { whyNotTight, whyOutsideDomain } from '../instances/domain.js';
import { whyOutside } from '../instances/problem.js';
import { membership } from '../polytope/membership.js';
import { overloadedOddSet } from '../polytope/odd-sets.js';
import { copyDraft, leastShareOf, toProblem } from './common/draft.js';
import { generated } from './common/drafts.js';
import { mutate } from './common/moves.js';
import { startsIn } from './common/starts.js';
import { fromInstanceFile, toInstanceFile } from './instance-file.js';

const matroid = (kind?: string, more = {}) => ({ family: 'matroid', domain: { kind, ...more } });
const GRAPH = { family: 'hypergraph', domain: { graph: true } };
const of = (...constraints) => ({ family: 'intersection', constraints });

const SUBJECTS = {
  'tight graphs': { family: 'hypergraph', domain: { graph: true, tight: true } },
  'tight bipartite graphs whose vertices arrive': {
    family: 'hypergraph',
    activation: 'vertices',
    domain: { graph: true, bipartite: true, tight: true },
  },
  'tight hypergraphs in batches': {
    family: 'hypergraph',
    activation: 'batches',
    arrival: 'known',
    domain: { tight: true },
  },
  'tight knapsacks': { family: 'knapsack', domain: { tight: true, sizeAtMost: 1 / 2 } },
  'tight matroids': matroid(undefined, { tight: true }),
  'tight 2-matchings': { family: 'packing', domain: { graph: true, sizes: [1 / 2], tight: true } },
  'sizes off the grid': { family: 'knapsack', domain: { sizes: [1 / 17, 1 / 2, 0.7] } },
  'ranks from 5 to 7': matroid(undefined, { rank: [5, 7] }),
  'mixtures of matchings': { ...GRAPH, relaxation: 'integral' },
  'mixtures of perfect matchings': {
    family: 'hypergraph',
    relaxation: 'integral',
    domain: { graph: true, tight: true },
  },
  'mixtures in a knapsack': { family: 'knapsack', relaxation: 'integral' },
  'a matroid and a knapsack': of(matroid(), { family: 'knapsack' }),
  'three constraints in batches': {
    ...of({ family: 'packing', domain: { sizes: [1 / 3, 1] } }, matroid('graphic'), { family: 'hypergraph' }),
    activation: 'batches',
    arrival: 'known',
  },
  'arriving vertices and a rank': { ...of(GRAPH, matroid('laminar', { rank: [4, Infinity] })), activation: 'vertices' },
};

describe.each(Object.entries(SUBJECTS))('on %s', (name, subject) => {
  const domain = admitDomain(subject);
  const space = spaceOf({ ...subject, domain }, { maxItems: 7 });
  const whyNot = ({ instance, x, exactX, ...rest }) =>
    whyOutside({ instance, x, exactX, ...rest }, space.relaxation) ??
    whyOutsideDomain({ domain }, instance, x) ??
    (domain?.tight ? whyNotTight(instance, exactX) : undefined);
  // With nothing rejected, only construction can keep a problem inside.
  const drawn = sampleCases(generated({ ...space, accepts: () => true }), name, 20);

  it('every generated problem lies inside, and is stored whole', () => {
    for (const { problem } of drawn) {
      expect(whyNot(problem)).toBeUndefined();
      const file = toInstanceFile(problem);
      expect(toInstanceFile(fromInstanceFile(file))).toEqual(file);
    }
  });

  it('starts, moves and growth keep x in the relaxation and tight, and the sizes allowed', () => {
    const random = new Sampler(name);
    const moved = drawn.flatMap(({ draft }) =>
      range(3).flatMap(() => {
        const copy = copyDraft(draft);
        return mutate(copy, space, random, 0) ? [copy] : [];
      }),
    );
    const repeated = drawn.slice(0, 5).flatMap(({ draft }) =>
      growthsOf(draft, leastShareOf(draft), space)
        .slice(0, 2)
        .map((growth) => grown(draft, { ...growth, repeats: 2 }, space).draft),
    );
    const problems = [...[...startsIn({ ...space, maxItems: 3 }, 'classical')].slice(0, 20), ...moved, ...repeated].map(
      toProblem,
    );
    for (const problem of problems) expect(whyOutside(problem, space.relaxation)).toBeUndefined();
    const reasons = problems.flatMap((problem) => whyNot(problem) ?? []);
    // As in any space, a move that makes a graph none, or a rank wrong, is not taken.
    expect(reasons.filter((reason) => !/must be (a simple graph|bipartite)|its rank is/.test(reason))).toEqual([]);
    expect(reasons.length).toBeLessThan(problems.length / 2);
  });
});

it('a knapsack keeps its one row when all of its items are repeated', () => {
  const subject = SUBJECTS['a matroid and a knapsack'];
  const space = spaceOf({ ...subject, domain: admitDomain(subject) });
  const [{ draft }] = sampleCases(generated({ ...space, accepts: ({ x }) => x.length === 1 }, 1), 'one item', 1);
  const growth = { weakest: 0, repeats: 3, parts: [{ items: [0], joins: 'beside', shares: 'x' }] };
  expect(toProblem(grown(draft, growth, space).draft).instance.constraints[1].sizes).toHaveLength(3);
});

it('finds an overloaded odd set just when column generation finds a point of a graph outside', () => {
  const random = new Sampler('odd sets');
  const outside = range(150).filter(() => {
    const vertices = 3 + random.integer(6);
    const edges = range(3 + random.integer(10)).map(() => random.shuffle(range(vertices)).slice(0, 2));
    const counts = edges.map(() => 1 + random.integer(3));
    const loads = repeat(vertices, 0);
    for (const [edge, ends] of edges.entries()) for (const end of ends) loads[end] += counts[edge];
    const x = edges.map((ends, edge) => ratio(counts[edge], Math.max(...ends.map((end) => loads[end]))));
    const { instance } = fromInstanceFile({ family: 'hypergraph', edges, x: x.map(() => '0') });
    const row = overloadedOddSet(instance, x);
    expect(membership(instance, x).verdict).toBe(row ? 'outside' : 'inside');
    if (row) expect(row.items.reduce((load, edge) => load.add(x[edge]), ratio(0)).gt(row.capacity)).toBe(true);
    return row;
  });
  expect(outside.length).toBeGreaterThan(20);
});
