// Rank one, random order: take with chance exp(-xt)(1 - 0.4x(1 - x)).
// False: an item with x = 1/2 among many rare ones tends to 0.9(1 - 1/e) = 0.56891.
export default {
  name: 'false-02',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  claims: { balance: 0.575 },
  online: {
    arrival: 'random',
    rule: (_, x) => ({ item, time }) => Math.exp(-x[item] * time) * (1 - 0.4 * x[item] * (1 - x[item])),
  },
};
