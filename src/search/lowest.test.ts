import { expect, it } from 'vitest';
import { type Lowest, lowerOf } from './lowest.js';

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
