import { defineScheme } from 'crs-check';

// At most one item of a batch is active, and the batches are independent. An item of random size is a batch, with an
// item for each size. A batch arrives whole.
export default defineScheme({
  name: 'my-batches-scheme',
  family: 'knapsack',
  activation: 'batches',
  // `--set rate=0.5` changes it for one run.
  parameters: { rate: { value: 0.25, min: 0.05, max: 1 } },
  claims: {
    // An active item fits unless a rival from another batch has been taken.
    balance({ instance, x, item, parameters: { rate } }) {
      const own = instance.batches?.find((batch) => batch.includes(item)) ?? [];
      const others = instance.rivals[item].filter((rival) => !own.includes(rival));
      return rate * others.reduce((free, rival) => free - rate * x[rival], 1);
    },
  },
  online: {
    arrival: 'known',
    // The inner function is given { item, time, kept, free }; `free` is the chance that the item fits when its batch arrives.
    rule:
      (_instance, _x, { parameters }) =>
      () =>
        parameters.rate,
  },
});
