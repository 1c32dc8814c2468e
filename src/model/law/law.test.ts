import { describe, expect, it } from 'vitest';
import { range } from '../../core/math/arrays.js';
import { ratio, toNumber } from '../../core/math/rational.js';
import { enumerate } from '../../core/random/enumerator.js';
import { Sampler } from '../../core/random/sampler.js';
import { knapsack } from '../families/knapsack/view.js';
import { createProblem, problemWithLaw, restrictProblem } from '../instances/problem.js';
import { lawOf } from './law-of.js';

const instance = knapsack(range(3).map(() => ratio(1, 2)));
const stated = (chances) =>
  problemWithLaw(
    instance,
    Object.entries(chances).map(([set, eighths]) => ({ active: [...set].map(Number), chance: ratio(eighths, 8) })),
  );
const independent = createProblem(instance, [ratio(1, 2), ratio(1, 1), ratio(1, 4)]);
const correlated = stated({ '': 2, '01': 3, '2': 2, '012': 1, '1': 0 });

const close = (chances, digits = 12) =>
  Object.fromEntries(Object.entries(chances).map(([set, chance]) => [set, expect.closeTo(chance, digits)]));

function collect(fill) {
  const chances = {};
  fill((active, chance) => {
    chances[active.join('')] = (chances[active.join('')] ?? 0) + chance;
    return true;
  });
  return chances;
}

describe.each([
  ['independent items', independent, undefined, { '1': 3 / 8, '01': 3 / 8, '12': 1 / 8, '012': 1 / 8 }],
  ['independent items, given one', independent, 2, { '12': 1 / 2, '012': 1 / 2 }],
  ['a stated law', correlated, undefined, { '': 1 / 4, '01': 3 / 8, '2': 1 / 4, '012': 1 / 8 }],
  ['a stated law, given one item', correlated, 2, { '2': 2 / 3, '012': 1 / 3 }],
])('%s', (_, problem, given, truth) => {
  const law = lawOf(problem);

  it('lists its sets, in doubles and exactly', () => {
    expect(collect((add) => law.everySet(add, given))).toEqual(close(truth));
    const exact = law.exactSets(given).map(({ active, chance }) => [active.join(''), toNumber(chance)]);
    expect(Object.fromEntries(exact)).toEqual(close(truth));
    expect(law.extent(given).sets).toBe(Object.keys(truth).length);
  });

  it('starts with the fullest set, and stops when told to', () => {
    const seen = [];
    expect(law.everySet((active) => seen.push([...active]) < 1, given)).toBe(false);
    expect(seen).toEqual([[0, 1, 2]]);
  });

  it('tabulates the subsets of some items', () => {
    const table = [0, 0, 0, 0];
    for (const [set, chance] of Object.entries(truth)) table[+set.includes('2') + 2 * +set.includes('0')] += chance;
    expect({ ...law.table([2, 0], given) }).toEqual(close(table));
  });

  it('draws each set with its chance, enumerated or sampled', () => {
    expect(collect((add) => enumerate((random) => law.draw(random, given), add))).toEqual(close(truth));
    const random = new Sampler('law');
    expect(collect((add) => range(40_000).map(() => add(law.draw(random, given), 1 / 40_000)))).toEqual(
      close(truth, 1.7),
    );
  });
});

it('tabulates exactly, in whole numbers', () => {
  expect(lawOf(independent).exactTable([2, 0])).toEqual([3n, 1n, 3n, 1n]);
  expect(lawOf(correlated).exactTable([2, 0])).toEqual([2n, 2n, 3n, 1n]);
});

it('takes x from a stated law, and keeps the law on fewer items', () => {
  expect(correlated.x).toEqual([1 / 2, 1 / 2, 3 / 8]);
  expect(collect((add) => lawOf(restrictProblem(correlated, [0, 1])).everySet(add))).toEqual({
    '': 1 / 2,
    '01': 1 / 2,
  });
});
