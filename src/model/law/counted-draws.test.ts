import { expect, it } from 'vitest';
import { ascending, range, repeat } from '../../core/math/arrays.js';
import { Sampler } from '../../core/random/sampler.js';
import { problemFrom } from '../../index.js';
import { countedDraws } from './counted-draws.js';

const RUNS = 20_000;

it.each([
  ['few are active', [0.001, ...repeat(60, 0.02)]],
  ['most of one kind are active', [0.001, 1, ...repeat(10, 0.9), ...repeat(10, 0.3)]],
])('draws independent items with their own chances, where %s', (_, x) => {
  const problem = problemFrom({ family: 'knapsack', sizes: repeat(x.length, 0.01), x });
  const draws = countedDraws(problem, 0, new Sampler('choices'));
  const random = new Sampler('counts');
  const sets = range(RUNS).map(() => draws.draw(random));
  expect(sets.every((set) => set[0] === 0 && `${set}` === `${[...new Set(set)].sort(ascending)}`)).toBe(true);
  const last = x.length - 1;
  for (const items of [...range(last).map((item) => [item + 1]), [2, 3], [2, last], [last - 1, last]]) {
    const chance = items.reduce((product, item) => product * x[item], 1);
    const seen = sets.filter((set) => items.every((item) => set.includes(item))).length / RUNS;
    expect(Math.abs(seen - chance)).toBeLessThanOrEqual(4.5 * Math.sqrt((chance * (1 - chance)) / RUNS));
  }
});
