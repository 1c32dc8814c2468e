import { describe, expect, it } from 'vitest';
import { Allowance } from '../../core/math/allowance.js';
import { range } from '../../core/math/arrays.js';
import { midpoint } from '../../core/math/interval.js';
import { Sampler } from '../../core/random/sampler.js';
import { problemFrom } from '../../index.js';
import { forestSystem } from './forest.js';
import { chainSystem } from './integration.js';
import { crossAllPanels } from './panels.js';

const ruleOf = (chance) => ({ chance, commonChance: chance });
const greedy = ruleOf(() => 1);
const graph = (edges, share) => problemFrom({ family: 'hypergraph', edges, x: edges.map((_, edge) => share(edge)) });
const values = (method, rule, problem, work = 1e6) => {
  const system = method(rule, problem.instance, problem.x, work);
  return system && crossAllPanels(system, new Allowance(work))?.map(midpoint);
};

/** Each edge has up to two new vertices, and most have one old one. */
function hyperforest(random, n) {
  let vertices = 1;
  const edges = range(n).map(() => [
    ...(random.bernoulli(0.9) ? [random.integer(vertices)] : []),
    ...range(1 + random.integer(2)).map(() => vertices++),
  ]);
  const degree = (vertex) => edges.filter((edge) => edge.includes(vertex)).length;
  return graph(edges, (edge) => `${random.integer(8) + (edge === 0)}/${8 * Math.max(...edges[edge].map(degree))}`);
}

describe('the recursion on subtrees', () => {
  it.each([
    ['smooth', (item, time) => Math.exp(-time * (1 + item))],
    ['with jumps', (item, time) => (time > 1 / (3 + item) ? 0.9 : 0.2)],
    ['with bends', (item, time) => Math.min(1, 0.1 + time * (1.3 + item))],
    ['steep at 0', (_, time) => Math.sqrt(time)],
  ])('agrees with the integration of all states, for a rule that is %s', (name, chance) => {
    const random = new Sampler(name);
    for (const n of [1, 2, 4, 5, 6, 7]) {
      const problem = hyperforest(random, n);
      const [mine, truth] = [forestSystem, chainSystem].map((method) => values(method, ruleOf(chance), problem, 4e6));
      for (const item of problem.support) expect(mine[item]).toBeCloseTo(truth[item], 9);
    }
  });

  it('finds a jump of each edge at a time of its own', () => {
    const star = graph(
      range(40).map((edge) => [0, edge + 1]),
      () => '1/40',
    );
    const opens = (item) => (item + 0.3) / 41;
    const got = values(
      forestSystem,
      ruleOf((item, time) => Number(time > opens(item))),
      star,
    );
    // After the last edge opens, every rival i has come with chance (t − opens(i))/40.
    const unblocked = (time) => range(39).reduce((chance, item) => chance * (1 - (time - opens(item)) / 40), 1);
    const [from, width] = [opens(39), 1 - opens(39)];
    expect(got[39]).toBeCloseTo((width / 6) * (unblocked(from) + 4 * unblocked(from + width / 2) + unblocked(1)), 9);
  });

  it('gives the middle of a path of 1,000 edges what greedy gives on an endless one', () => {
    const path = graph(
      range(1000).map((edge) => [edge, edge + 1]),
      () => '1/2',
    );
    expect(values(forestSystem, greedy, path)[500]).toBeCloseTo(1 - Math.exp(-1), 10);
  });

  it('follows an edge with 30 ends, which is soon blocked', () => {
    const edges = [range(30), ...range(30).map((vertex) => [vertex])];
    const got = values(
      forestSystem,
      greedy,
      graph(edges, (edge) => (edge === 0 ? '1/10' : '9/10')),
    );
    expect(got[0]).toBeCloseTo((1 - 0.1 ** 31) / (0.9 * 31), 10);
  });

  it.each([
    [
      'a cycle',
      greedy,
      graph(
        [
          [0, 1],
          [1, 2],
          [2, 0],
        ],
        () => '1/2',
      ),
    ],
    [
      'a row that holds two items',
      greedy,
      problemFrom({ family: 'knapsack', sizes: [0.5, 0.5, 0.5], x: [0.5, 0.5, 0.5] }),
    ],
    [
      'a rule that looks at the kept set late',
      { commonChance: (_, time) => (time < 0.9 ? 1 : undefined) },
      graph(
        [
          [0, 1],
          [1, 2],
        ],
        () => '1/2',
      ),
    ],
  ])('stands down on %s', (_, rule, problem) => {
    expect(values(forestSystem, rule, problem)).toBeUndefined();
  });
});
