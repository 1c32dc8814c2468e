import { describe, expect, it } from 'vitest';
import { range, sum } from '../../core/math/arrays.js';
import { ratio } from '../../core/math/rational.js';
import { Sampler } from '../../core/random/sampler.js';
import { knapsack } from '../families/knapsack/view.js';
import { atRandomTimes, inOrder } from './adversary.js';
import { RuleDealer, TurnDealer } from './dealing.js';
import { scheduleFor } from './schedule.js';

const twoOfFive = knapsack(range(5).map(() => ratio(1, 2)));
const ACTIVE = [0, 1, 3, 4];
const RUNS = 20_000;

const rule = { chance: (item, time, kept) => (1 - time / 2) / (1 + item / 4 + kept.length) };

/** It draws beforehand, and takes an item on either side of its first coin. */
function start(random) {
  const bias = random.pick([1, 2]) === 0 ? 0.2 : 0.7;
  let taken = 0;
  return ({ active }) => active && taken < 2 && (random.bernoulli(bias) || random.integer(3) === 0) && ++taken > 0;
}

function moments(draw) {
  const values = range(RUNS).map(draw);
  const mean = sum(values) / RUNS;
  return { mean, variance: sum(values.map((value) => (value - mean) ** 2)) / RUNS };
}

describe.each([
  ['a fixed order', () => inOrder(scheduleFor(5, [[4], [2], [0], [3], [1]]))],
  ['random times', () => atRandomTimes(twoOfFive)],
])('in %s', (name, adversary) => {
  it.each([
    ['a rule', () => new RuleDealer(rule, twoOfFive, adversary())],
    ['a scheme that takes turns', () => new TurnDealer(start, adversary())],
  ])('the observations of %s have the mean of its runs, and vary less', (_, make) => {
    const [dealer, random] = [make(), new Sampler(name)];
    const runs = moments(() => Number(dealer.run(ACTIVE, random).includes(3)));
    const observed = moments(() => dealer.observe(3, ACTIVE, random));
    expect(Math.abs(observed.mean - runs.mean)).toBeLessThan(4 * Math.sqrt((runs.variance + observed.variance) / RUNS));
    expect(observed.variance).toBeLessThan(0.8 * runs.variance);
  });
});

it('presents items at random times in the order of those times', () => {
  const seen = [];
  atRandomTimes({ n: 300 }).present(
    range(200),
    false,
    new Sampler('times'),
    (item, _, time) => seen.push({ item, time }) < 0,
  );
  expect(seen).toEqual(seen.toSorted((left, right) => left.time - right.time));
  expect(new Set(seen.map(({ item }) => item))).toEqual(new Set(range(200)));
});
