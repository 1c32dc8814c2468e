import { defineScheme, type Knapsack, type Matroid } from 'crs-check';

// Run it with: crs-check check my-intersection-scheme.ts
// To build one from a scheme for each constraint instead, export intersect(first, second).
export default defineScheme({
  name: 'my-intersection-scheme',
  family: 'intersection',

  // Two or more constraints on the same items, each with a family and, if you like, a domain of its own.
  constraints: [
    { family: 'matroid', domain: { kind: 'laminar' } },
    { family: 'knapsack', domain: { sizeAtMost: 1 / 2 } },
  ],

  // 'set': the kept items, which must be feasible in every constraint. 'point': one number an item.
  output: 'set',

  // What crs-check tries to refute. The balance may also be a function of { instance, x, item, b }.
  // An item survives with chance 1/6. By Markov's inequality the matroid then blocks it with chance at most 1/6,
  // and the knapsack with at most 2/6.
  claims: { balance: 1 / 12, monotone: true },

  // The outer function runs once for an instance and its x, the inner one for each active set.
  // instance.constraints[i] is what a scheme of that family would get, and instance.fits(items) asks them all.
  // Draw only from `random` (bernoulli, integer, pick, shuffle, race, poisson), so that outcomes can be enumerated.
  prepare: (instance, _x) => (active, random) => {
    const [matroid, knapsack] = instance.constraints as [Matroid, Knapsack];
    const survivors = active.filter(() => random.bernoulli(1 / 6));
    if (!knapsack.fits(survivors)) return [];
    const rank = matroid.rank(survivors);
    return survivors.filter((item) => matroid.rank(survivors.filter((other) => other !== item)) < rank);
  },
});
