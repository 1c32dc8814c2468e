import { expect, it } from 'vitest';
import { range, repeat } from '../../core/math/arrays.js';
import { describeGrowth, describeInstance } from './description.js';

const textOf = (instanceAt) =>
  describeGrowth({ instance: instanceAt(20), repeats: 20 }, { instance: instanceAt(40), repeats: 40 }, 0)?.text;

it('writes a knapsack with n and ε', () => {
  const at = (n) => ({
    family: 'knapsack',
    sizes: ['1/2', ...repeat(n, '500001/1000000')],
    x: ['1/10000', ...repeat(n, `19998/${10000 * n}`)],
  });
  expect(textOf(at)).toBe('size 1/2 with x = ε, and n of size 1/2 + ε with x = 2/n');
});

it('writes a double star, and counts in the largest unit that fits', () => {
  const at = (n) => ({
    family: 'hypergraph',
    edges: [[0, 1], ...range(6 * n).map((edge) => [edge % 2, 2 + edge])],
    x: ['1/10000', ...repeat(6 * n, `9999/${30000 * n}`)],
  });
  expect(textOf(at)).toBe(
    'edge {0, 1} with x = ε; n × edge {0, a} with x = (1 − ε)/n; n × edge {1, b} with x = (1 − ε)/n; each copy has its own a, b',
  );
});

it('tells an x that stays from one that falls, and lets a rank grow', () => {
  const at = (n) => ({ family: 'matroid', uniform: { n, rank: n / 2 }, x: repeat(n, '1/2') });
  expect(textOf(at)).toBe('rank n/2: n items with x = 1/2');
});

it('has no words for two sizes of different shapes', () => {
  const path = (n) => ({
    family: 'hypergraph',
    edges: range(n).map((edge) => [edge, edge + 1]),
    x: range(n).map((edge) => `1/${edge + 2}`),
  });
  expect(textOf(path)).toBeUndefined();
});

it('gives the items of one instance in their order of arrival, and the size of its ε', () => {
  const instance = { family: 'knapsack', sizes: ['1', '1/2'], x: ['1/1000', '1'], order: [1, 0] };
  expect(describeInstance(instance, 0)).toEqual({
    text: 'size 1/2 with x = 1, then size 1 with x = ε (the weakest)',
    epsilon: 0.001,
  });
});

it('names an item of a deep nest by its smallest set, and an x that is tiny at every n as ε', () => {
  const at = (n) => {
    const ends = [2, 2 + n, 2 + 2 * n];
    const sets = ends.map((end, level) => ({ items: range(end), capacity: level + 1 }));
    return { family: 'matroid', laminar: sets, x: [`${n + 1}/${1e9 * n}`, '99/100', ...repeat(2 * n, `1/${n}`)] };
  };
  expect(textOf(at)).toBe(
    'an item in set 0 with x = ε; an item in set 0 with x = 99/100; n items in set 1 with x = 1/n; ' +
      'n items in set 2 with x = 1/n; sets 0 ⊂ 1 ⊂ 2 hold 1, 2, 3',
  );
});

it('tells the nesting of the sets that it names, though the innermost is among the items left out', () => {
  const laminar = range(10).map((level) => ({ items: range(11).slice(level), capacity: 10 - level }));
  const { text } = describeInstance({ family: 'matroid', laminar, x: repeat(11, '1/2') }, 0);
  expect(text).toContain('2 more items; sets 8 ⊂ 7 ⊂ 6 ⊂ 5 ⊂ 4 ⊂ 3 ⊂ 2 ⊂ 1 ⊂ 0 hold 2, 3, 4, 5, 6, 7, 8, 9, 10');
});
