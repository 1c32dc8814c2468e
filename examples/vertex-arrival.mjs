export default {
  name: 'vertex-arrival',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  claims: { balance: 1 / 2 },
  online: {
    arrival: 'unknown',
    rule:
      () =>
      ({ free }) =>
        1 / 2 / free,
  },
};
