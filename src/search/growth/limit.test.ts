import { expect, it } from 'vitest';
import { range } from '../../core/math/arrays.js';
import { width } from '../../core/math/interval.js';
import { Sampler } from '../../core/random/sampler.js';
import { limitOf } from './limit.js';

const exactly = (valueAt, sizes) => sizes.map((repeats) => ({ repeats, value: valueAt(repeats), noise: 0 }));
const encloses = ({ lower, upper }, value) => lower <= value + 1e-9 && value - 1e-9 <= upper;

it('needs three sizes', () => {
  expect(limitOf(exactly((m) => 1 / m, [10, 30]))).toBeUndefined();
});

it.each([
  ['the correlation gap', (m) => (1 - (1 - 2 / m) ** m) / 2, (1 - Math.exp(-2)) / 2, 0.002],
  ['a fall as 1/(m + 3)', (m) => 0.3 + 0.5 / (m + 3), 0.3, 0.003],
  ['a fall as 1/m²', (m) => 0.3 + 2 / m ** 2, 0.3, 0.003],
  ['a geometric fall, which a line in 1/m overshoots', (m) => 0.25 + 0.8 ** m, 0.25, 0.005],
  ['a slow fall, which a line in 1/m falls short of', (m) => 0.5 + 0.4 / Math.sqrt(m), 0.5, 0.03],
])('encloses the limit of %s', (_, valueAt, limit, mostWidth) => {
  const [three, four] = [
    [13, 40, 120],
    [13, 40, 120, 360],
  ].map((sizes) => limitOf(exactly(valueAt, sizes)));
  expect([encloses(three, limit), encloses(four, limit)]).toEqual([true, true]);
  expect(width(three)).toBeLessThan(mostWidth);
  expect(width(four)).toBeLessThan(width(three));
});

it('seldom misses the limit of noisy readings', () => {
  const random = new Sampler('limits');
  const normal = () => Math.sqrt(-2 * Math.log(random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
  const noisy = (repeats) => ({ repeats, value: 0.43 + 0.2 / repeats + 0.001 * normal(), noise: 0.001 });
  const misses = range(2000).filter(() => !encloses(limitOf([6, 20, 60].map(noisy)), 0.43));
  expect(misses.length).toBeLessThan(12);
});
