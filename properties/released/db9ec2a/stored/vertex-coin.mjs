export default {
  name: 'vertex-coin',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  parameters: { p: { value: 0.5, min: 0, max: 1 } },
  claims: { balance: 0.4 },
  online: { arrival: 'unknown', rule: (instance, x, { parameters }) => () => parameters.p },
};
