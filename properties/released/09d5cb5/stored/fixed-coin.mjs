export default {
  name: 'fixed-coin',
  family: 'hypergraph',
  domain: { graph: true },
  parameters: { p: { value: 0.5, min: 0, max: 1 } },
  claims: { balance: 0.3 },
  online: { arrival: 'unknown', rule: (instance, x, { parameters }) => () => parameters.p },
};
