import { expect, it } from 'vitest';
import { Sampler } from '../random/sampler.js';
import { confidenceInterval, Tallies } from './confidence.js';

function missRate(mean, draw, missesAt, trials = 1500) {
  const random = new Sampler(`confidence/${mean}`);
  let misses = 0;
  for (let trial = 0; trial < trials; trial++) {
    const tallies = new Tallies(1);
    let [missed, last] = [false, tallies.latest(0)];
    for (let sample = 0; sample < 3000 && !missed; sample++) {
      tallies.add(0, draw(random));
      if (tallies.latest(0) === last) continue;
      last = tallies.latest(0);
      missed = missesAt(last);
    }
    misses += Number(missed);
  }
  return misses / trials;
}

const LOOSE = 0.2;

it.each([
  ['a fair coin', 0.5, (random) => Number(random.bernoulli(0.5))],
  ['a rare event', 0.02, (random) => Number(random.bernoulli(0.02))],
  ['a narrow variable', 0.25, (random) => 0.2 + 0.1 * random.uniform()],
])('misses the exact mean of %s, over all looks, less often than it may', (_, mean, draw) => {
  const rate = missRate(mean, draw, (look) => {
    const { lower, upper } = confidenceInterval(look, LOOSE);
    return mean < lower || mean > upper;
  });
  expect(rate).toBeLessThan(LOOSE);
});

it('is measured by a method that catches a fixed-sample interval under repeated looks', () => {
  const naive = ({ sum, samples }) => Math.abs(sum / samples - 0.5) > (1.28 * 0.5) / Math.sqrt(samples);
  expect(missRate(0.5, (random) => Number(random.bernoulli(0.5)), naive)).toBeGreaterThan(2 * LOOSE);
});

it('narrows enough to tell a claim that is 1% too high', () => {
  const samples = 4e6;
  expect(confidenceInterval({ look: 50, samples, sum: samples / 4, squares: samples / 4 }, 1e-12).upper).toBeLessThan(
    0.2525,
  );
});
