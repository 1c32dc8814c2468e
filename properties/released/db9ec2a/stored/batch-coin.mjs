export default {
  name: 'batch-coin',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  activation: 'batches',
  claims: { balance: 0.4 },
  online: { arrival: 'adaptive', rule: () => () => 0.5 },
};
