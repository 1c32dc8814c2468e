import { defineScheme } from 'crs-check';

// Run it with: crs-check check my-matroid-scheme.ts
export default defineScheme({
  name: 'my-matroid-scheme',
  family: 'matroid',

  // Which instances it is for: uniform, laminar, graphic, transversal or linear. Without a kind, it is for all five.
  // This scheme's claim needs the uniform kind: take this line out to see a counterexample.
  domain: { kind: 'uniform' },

  // 'set': the kept items, which must be independent. 'point': one number an item, in the matroid polytope.
  output: 'set',

  // What crs-check tries to refute. The balance may also be a function of { instance, x, item, b }.
  claims: { balance: 1 / 2, monotone: true },

  // The outer function runs once for an instance and its x, the inner one for each active set.
  // The instance has rank(items), span(items) and fits(items), and its edges, slots or vectors in `definition`.
  // Draw only from `random` (bernoulli, integer, pick, shuffle, race, poisson), so that outcomes can be enumerated.
  prepare:
    ({ rank }, _x) =>
    (active, random) => {
      // The greedy algorithm, in a random order.
      const kept: number[] = [];
      for (const item of random.shuffle(active)) if (rank([...kept, item]) > kept.length) kept.push(item);
      return kept;
    },
});
