// Pack the active items by first fit, in the order of their numbers, and keep a uniformly random bin.
// Not monotone: first fit can need fewer bins after an item is added.
export default {
  name: 'false-14',
  family: 'knapsack',
  output: 'set',
  claims: { monotone: true },
  prepare: (instance) => (active, random) => {
    const bins = [];
    for (const item of active) {
      const bin = bins.find((items) => instance.fits([...items, item]));
      if (bin) bin.push(item);
      else bins.push([item]);
    }
    return bins.length ? bins[random.integer(bins.length)] : [];
  },
};
