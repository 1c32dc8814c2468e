// Sizes at most 2/5: sort the active items by decreasing size, and keep the i-th if its size is at most 2/(5i).
// Monotone, but not feasible: the bounds form a harmonic series, which passes 1 at seven items.
export default {
  name: 'false-16',
  family: 'knapsack',
  domain: { sizeAtMost: 2 / 5 },
  output: 'set',
  claims: { monotone: true },
  prepare: ({ sizes }) => (active) =>
    [...active].sort((i, j) => sizes[j] - sizes[i] || i - j).filter((item, place) => sizes[item] * (place + 1) <= 2 / 5),
};
