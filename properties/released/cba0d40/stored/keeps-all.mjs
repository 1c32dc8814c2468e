export default {
  name: 'keeps-all',
  family: 'hypergraph',
  output: 'set',
  claims: {},
  prepare: () => (active) => active,
};
