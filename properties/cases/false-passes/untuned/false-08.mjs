// Vertex arrivals in any order: take a free edge with chance 0.6/(1 + x/4).
// False: a vertex that brings many rare edges is matched with chance near 0.6, so a later rare edge tends to 0.24.
export default {
  name: 'false-08',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  claims: { balance: 0.246 },
  online: { arrival: 'unknown', rule: (_, x) => ({ item }) => 0.6 / (1 + x[item] / 4) },
};
