// Rank one, batches in random order: take with chance exp(-xt), by the item's own x.
// False: one rival batch of many rare items is hardly attenuated, and a rare item tends to 1/2.
export default {
  name: 'false-09',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  activation: 'batches',
  claims: { balance: 0.514 },
  online: { arrival: 'random', rule: (_, x) => ({ item, time }) => Math.exp(-x[item] * time) },
};
