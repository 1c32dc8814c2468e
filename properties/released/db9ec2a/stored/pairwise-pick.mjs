export default {
  name: 'pairwise-pick',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  activation: 'pairwise',
  output: 'point',
  claims: { balance: 0.68 },
  prepare: (instance, x) => (active) => x.map((_, item) => (active.includes(item) ? 1 / active.length : 0)),
};
