// Sizes at most 1/3: each active item gets 1/(1 + 1.5 load), which is feasible as first fit needs at most 1 + 1.5 load bins.
// True by Jensen: given an item, the mean load is at most 4/3. Tight for a rare item of size 1/3 beside sure ones.
export default {
  name: 'right-5',
  family: 'knapsack',
  domain: { sizeAtMost: 1 / 3 },
  output: 'point',
  claims: { balance: 1 / 3, monotone: true },
  prepare: (instance) => (active) => {
    const share = 1 / (1 + 1.5 * instance.load(active));
    const point = Array(instance.n).fill(0);
    for (const item of active) point[item] = share;
    return point;
  },
};
