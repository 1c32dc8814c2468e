// Sizes above 1/3: go by decreasing size, and take an item that fits with chance 1/3.
// False: two almost sure items just above 1/2 leave a rare third (1/3)(2/3)^2 = 4/27.
export default {
  name: 'false-05',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 3 },
  claims: { balance: 0.15 },
  online: {
    arrival: 'chosen',
    order: ({ sizes }, x) => [...x.keys()].sort((i, j) => sizes[j] - sizes[i] || i - j),
    rule: () => () => 1 / 3,
  },
};
