import { defineScheme } from 'crs-check';

// Run it with: crs-check check my-hypergraph-scheme.ts
export default defineScheme({
  name: 'my-hypergraph-scheme',
  family: 'hypergraph',

  // Which instances it is for. Also: bipartite, and accepts(instance, x).
  domain: { maxK: 8 },

  // 'point': one number an edge, in the matching polytope. 'set': the kept edges.
  output: 'point',

  // What crs-check tries to refute. The balance may also be a constant; b is the least factor with x in bP.
  claims: { balance: ({ instance, b }) => 1 / (1 + b * instance.k), monotone: true },

  // The outer function runs once for an instance and its x, the inner one for each active set.
  // Draw only from `random` (bernoulli, integer, pick, shuffle, race, poisson), so that outcomes can be enumerated.
  prepare: (instance, _x) => (active, _random) => {
    // An edge's chance to come before all its active rivals in a random order.
    const point = instance.edges.map(() => 0);
    for (const edge of active)
      point[edge] = 1 / (1 + instance.rivals[edge].filter((rival) => active.includes(rival)).length);
    return point;
  },
});
