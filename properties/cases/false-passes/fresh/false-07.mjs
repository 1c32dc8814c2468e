// Matchings, random order: take a free active edge at time t with chance 1/(1 + t x_e)^2.
// Theorem: this is 4/9-selectable.
export default {
  name: 'inverse-square',
  family: 'hypergraph',
  domain: { graph: true },
  claims: { balance: 4 / 9 },
  online: { arrival: 'random', rule: (instance, x) => ({ item, time }) => 1 / (1 + time * x[item]) ** 2 },
};
