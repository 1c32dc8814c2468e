export default {
  name: 'one-item',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 }, // no two items fit together
  relaxation: 'strengthened', // x sums to at most 1
  parameters: {
    p: { value: 0.3, min: 0, max: 2 },
    q: { value: 0.3, min: 0, max: 1 },
    c: { value: 0.5, min: 0.3, max: 0.8 },
  },
  claims: { balance: ({ parameters }) => parameters.c },
  online: {
    arrival: 'random',
    rule:
      (_, x, { parameters: { p, q } }) =>
      ({ item, time }) =>
        Math.exp(-p * x[item] * time) * (1 - q * x[item]),
  },
};
