import { defineScheme } from 'crs-check';

// Items are active only pairwise independently. For each x and each item, crs-check finds the worst such law.
export default defineScheme({
  name: 'my-pairwise-scheme',
  family: 'knapsack',
  activation: 'pairwise',
  output: 'point',
  claims: {
    // By Jensen's inequality, which needs only the mean number of active rivals.
    balance: ({ instance, x, item }) => 1 / instance.rivals[item].reduce((mean, rival) => mean + x[rival], 1),
    monotone: true,
  },
  // An item's chance to come before all its active rivals in a random order.
  prepare: (instance, _x) => (active, _random) =>
    instance.rivals.map((rivals, item) =>
      active.includes(item) ? 1 / (1 + rivals.filter((rival) => active.includes(rival)).length) : 0,
    ),
});
