import { defineScheme } from 'crs-check';

// Run it with: crs-check check my-packing-scheme.ts
export default defineScheme({
  name: 'my-packing-scheme',
  family: 'packing',

  // Which instances it is for. Also: sizeAbove, sizeAtMost, and accepts(instance, x).
  domain: { maxK: 8 },

  // 'set': the kept items. 'point': one number an item, in the integral polytope.
  output: 'set',

  // What crs-check tries to refute. The balance may also be a constant.
  claims: { balance: ({ instance }) => 1 / (8 * instance.k), monotone: true },

  // The outer function runs once for an instance and its x, the inner one for each active set.
  // Draw only from `random` (bernoulli, integer, pick, shuffle, race, poisson), so that outcomes can be enumerated.
  prepare: (instance, _x) => (active, random) => {
    const sample = active.filter(() => random.bernoulli(1 / (4 * instance.k)));

    // Keep an item if, in each of its rows, the sampled items at least as large fit together.
    // instance.exact has the sizes as BigInts, so a sum at the capacity is decided rightly.
    return sample.filter((item) =>
      instance.columns[item].rows.every((row) => {
        const { items, sizes, capacity } = instance.exact[row];
        const own = sizes[items.indexOf(item)];
        const larger = sizes.filter((size, position) => size >= own && sample.includes(items[position]));
        return larger.reduce((total, size) => total + size, 0n) <= capacity;
      }),
    );
  },
});
