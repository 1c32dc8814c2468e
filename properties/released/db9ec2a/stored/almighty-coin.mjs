export default {
  name: 'almighty-coin',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  claims: { balance: 0.4 },
  online: { arrival: 'almighty', rule: () => () => 0.5 },
};
