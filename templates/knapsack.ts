import { defineScheme } from 'crs-check';

// Run it with: crs-check check my-knapsack-scheme.ts
export default defineScheme({
  name: 'my-knapsack-scheme',
  family: 'knapsack',

  // Which instances it is for. Also: sizeAbove, and accepts(instance, x).
  domain: { sizeAtMost: 1 },

  // 'point': one number an item, in the integral polytope. 'set': the kept items.
  output: 'point',

  // What crs-check tries to refute. The balance may also be ({ instance, x, item, b }) => number.
  claims: { balance: 1 / 4, monotone: true },

  // The outer function runs once for an instance and its x, the inner one for each active set.
  // Draw only from `random` (bernoulli, integer, pick, shuffle, race, poisson), so that outcomes can be enumerated.
  prepare: (instance, _x) => (active, _random) => {
    // fits is exact; do not add up instance.sizes to compare with 1.
    const share = instance.fits(active) ? 1 : 1 / (2 * instance.load(active));
    return instance.sizes.map((_, item) => (active.includes(item) ? share : 0));
  },
});
