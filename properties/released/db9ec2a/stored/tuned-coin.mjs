export default {
  name: 'tuned-coin',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  parameters: { p: { value: 0.3, min: 0, max: 1 }, c: { value: 0.2, min: 0.1, max: 0.5 } },
  claims: { balance: ({ parameters }) => parameters.c },
  online: { arrival: 'unknown', rule: (instance, x, { parameters }) => () => parameters.p },
};
