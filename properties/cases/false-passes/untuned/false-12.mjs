// Two rows an item, sizes above 1/2: keep an item whose uniform key is below 1/2 and below every active rival's.
// False: with two almost sure rivals in each row, a rare item tends to (1 - 1/32)/5 = 0.19375.
export default {
  name: 'false-12',
  family: 'packing',
  domain: { maxK: 2, sizeAbove: 1 / 2 },
  output: 'set',
  claims: { balance: 0.198, monotone: true },
  prepare: ({ rivals }) => (active, random) => {
    const key = new Map(active.map((item) => [item, random.uniform()]));
    return active.filter(
      (item) => key.get(item) < 1 / 2 && rivals[item].every((rival) => !key.has(rival) || key.get(rival) > key.get(item)),
    );
  },
};
