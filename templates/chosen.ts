import { defineScheme } from 'crs-check';

// The scheme puts the items in an order of its own, and then decides on each in turn.
export default defineScheme({
  name: 'my-chosen-scheme',
  family: 'knapsack',
  // `--set rate=0.5` changes it for one run.
  parameters: { rate: { value: 0.25, min: 0.05, max: 1 } },
  claims: {
    // An item is taken with this chance at least when none of the rivals that may come before it has been.
    balance: ({ instance, x, item, parameters: { rate } }) =>
      instance.rivals[item]
        .filter((rival) => x[rival] <= x[item])
        .reduce((chance, rival) => chance * (1 - rate * x[rival]), rate),
  },
  online: {
    arrival: 'chosen',
    order: (_instance, x) => [...x.keys()].sort((left, right) => x[left] - x[right]),
    // The inner function is given { item, time, kept, free }; `free` is the probability that the item fits.
    rule:
      (_instance, _x, { parameters }) =>
      () =>
        parameters.rate,
  },
});
