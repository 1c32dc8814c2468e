// Vertex arrivals in any order: take a free edge with chance 1/(2 + x).
// True: the earlier end is free with chance at least (1 + x)/2, and (1 + x)/(2(2 + x)) >= 1/4. Tight after a batch of rare edges.
export default {
  name: 'right-3',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  claims: { balance: 1 / 4 },
  online: { arrival: 'unknown', rule: (_, x) => ({ item }) => 1 / (2 + x[item]) },
};
