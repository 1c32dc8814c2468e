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
