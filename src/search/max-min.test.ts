import { expect, it } from 'vitest';
import { maximiseLeast } from './max-min.js';

const unit = { min: 0, max: 1 };

it('follows a ridge on which no single parameter can gain', () => {
  const sides = [([p, q]) => 3 * (p - q) + p + q, ([p, q]) => 3 * (q - p) + p + q, ([p, q]) => 3 - p * p - 4 * q * q];
  const { point, heights } = maximiseLeast(sides, [unit, unit], [0.1, 0.1]);
  // On the ridge p = q, 2p = 3 − 5p² at p = 3/5.
  expect(Math.min(...heights)).toBeCloseTo(1.2, 2);
  expect(point[0]).toBeCloseTo(0.6, 2);
});

it('finds a smooth top, keeps a whole number whole, and leaves an idle parameter alone', () => {
  const height = ([p, k]) => -((p - 0.37) ** 2) - Math.abs(k - 7) / 10;
  const { point } = maximiseLeast([height], [unit, { min: 1, max: 12, integer: true }, unit], [0.9, 1, 0.25]);
  expect(point).toEqual([expect.closeTo(0.37, 1), 7, 0.25]);
});
