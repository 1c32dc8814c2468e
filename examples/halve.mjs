export default {
  name: 'halve',
  family: 'knapsack',
  output: 'point', // each item's chance to be kept
  claims: { balance: 0.26, monotone: true },
  prepare: (instance) => (active) => {
    const share = instance.fits(active) ? 1 : 1 / (2 * instance.load(active));
    return instance.sizes.map((_, item) => (active.includes(item) ? share : 0));
  },
};
