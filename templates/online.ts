import { defineScheme } from 'crs-check';

// Items arrive one at a time, in an order that an adversary fixes beforehand. The rule is asked about each active item
// that fits beside those kept so far, and gives the chance to take it.
export default defineScheme({
  name: 'my-online-scheme',
  family: 'knapsack',
  // `--set rate=0.5` changes it for one run.
  parameters: { rate: { value: 0.25, min: 0.05, max: 1 } },
  claims: {
    // An item is taken with this chance at least when none of its rivals has been.
    balance: ({ instance, x, item, parameters: { rate } }) =>
      instance.rivals[item].reduce((chance, rival) => chance * (1 - rate * x[rival]), rate),
  },
  online: {
    // Or 'known', which adds `order` beside `parameters`; or 'random', for uniform arrival times.
    arrival: 'unknown',
    // The inner function is given { item, time, kept, free }; `free` is the probability that the item fits.
    rule:
      (_instance, _x, { parameters }) =>
      () =>
        parameters.rate,
  },
});
