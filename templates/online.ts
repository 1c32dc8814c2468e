import { defineScheme } from 'crs-check';

// Items arrive one at a time. The rule is asked about each active item that fits beside those kept so far, and gives the
// chance to take it.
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
    // 'unknown': any order, fixed beforehand. 'known': the same, with `order` beside `parameters`. 'random': uniform times.
    // 'adaptive': an adversary picks each next item by what has happened. 'almighty': it knows the future and the coins too.
    arrival: 'unknown',
    // The inner function is given { item, time, kept, free }; `free`, the probability that the item fits, has no
    // meaning against an adaptive or almighty adversary.
    rule:
      (_instance, _x, { parameters }) =>
      () =>
        parameters.rate,
  },
});
