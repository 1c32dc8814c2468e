// Two rows an item, sizes above 1/2, random order: take whatever fits.
// True by Jensen: fewer than 4 rivals are active on average, and the first of them all is taken. Tight with two sure rivals a row.
export default {
  name: 'right-6',
  family: 'packing',
  domain: { maxK: 2, sizeAbove: 1 / 2 },
  claims: { balance: 1 / 5 },
  online: { arrival: 'random', rule: () => () => 1 },
};
