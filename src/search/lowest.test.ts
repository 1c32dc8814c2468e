import { expect, it } from 'vitest';
import { type Lowest, lowerOf, lowestFrom } from './lowest.js';

const exactly = (value: number, claim: number): Lowest => ({
  item: 0,
  lower: value,
  upper: value,
  claim,
  method: 'enumeration',
  instance: { family: 'knapsack', sizes: [1], x: [1] },
});

it('never passes over a value below its claim for a smaller one that meets its own', () => {
  const [broken, tight] = [exactly(0.59999, 0.6), exactly(0.1, 0.1)];
  expect([lowerOf(broken, tight), lowerOf(tight, broken)]).toEqual([broken, broken]);
});

it('keeps a falling pattern against a higher estimate, however sharp', () => {
  const sampled = (lower, upper) => ({ ...exactly(0, 0.432), lower, upper, method: 'sampling' });
  const grown = { ...sampled(0.429, 0.439), pattern: { text: '', repeats: 40, limit: { lower: 0.423, upper: 0.439 } } };
  const sharp = sampled(0.4345, 0.4385);
  expect([lowerOf(grown, sharp), lowerOf(sharp, grown)]).toEqual([grown, grown]);
});

it('takes the correlation gap for a bound, and not for a value', () => {
  const witness = { kind: 'balance', item: 0, items: [0, 1] };
  const score = { slack: -0.01, value: 0.4334, claim: 0.4367, noise: 0, violated: true, witness };
  expect(lowestFrom(score, exactly(0, 0).instance)).toMatchObject({ lower: 0, upper: 0.4334, method: 'closed-form' });
});
