// The rule of MacRury, Ma and Grammel for edges in random order, where x sums to 1 at every vertex.
export default {
  name: 'tight',
  family: 'hypergraph',
  domain: { graph: true, tight: true },
  claims: { balance: 0.474 },
  online: {
    arrival: 'random',
    rule:
      (_, x) =>
      ({ item }) =>
        (1 - (3 - Math.E) * x[item]) ** 2,
  },
};
