import { defineScheme } from 'crs-check';

/** Scales a set that overflows down to the capacity. That point is in P, but not in the integral polytope. */
export default defineScheme({
  name: 'first-try',
  family: 'knapsack',
  output: 'point',
  claims: { balance: 0.26, monotone: true },
  prepare: (instance) => (active) => {
    const share = instance.fits(active) ? 1 : 1 / instance.load(active);
    return instance.sizes.map((_, item) => (active.includes(item) ? share : 0));
  },
});
