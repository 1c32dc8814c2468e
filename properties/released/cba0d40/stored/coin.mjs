export default {
  name: 'coin',
  family: 'knapsack',
  output: 'set',
  claims: { balance: 0.6 },
  prepare: () => (active, random) => (active.length === 1 && random.uniform() < 0.5 ? active : []),
};
