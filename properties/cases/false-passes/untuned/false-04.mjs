// Sizes in (1/4, 1/3]: give the active items uniform keys and keep the three lowest.
// False: four almost sure items just above 1/4 leave a rare fifth only 3/5.
export default {
  name: 'false-04',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 4, sizeAtMost: 1 / 3 },
  output: 'set',
  claims: { balance: 0.615, monotone: true },
  prepare: () => (active, random) =>
    active
      .map((item) => ({ item, key: random.uniform() }))
      .sort((a, b) => a.key - b.key)
      .slice(0, 3)
      .map(({ item }) => item),
};
