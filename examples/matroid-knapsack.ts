import { defineScheme, intersect, schemeNamed } from 'crs-check';

// Keep each active item with chance 1/2, and give up unless the survivors fit.
const halved = defineScheme({
  name: 'halved',
  family: 'matroid',
  domain: { kind: 'uniform' },
  output: 'set',
  claims: { balance: 1 / 4, monotone: true },
  prepare: (instance) => (active, random) => {
    const survivors = active.filter(() => random.bernoulli(1 / 2));
    return instance.fits(survivors) ? survivors : [];
  },
});

export default { ...intersect(halved, schemeNamed('knapsack-alteration')), name: 'both' };
