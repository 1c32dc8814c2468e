// Transversal matroids, any order: take an item that can still be matched with chance 1/2.
// Theorem: this is 1/4-selectable.
export default {
  name: 'half-augment',
  family: 'matroid',
  domain: { kind: 'transversal' },
  claims: { balance: 1 / 4 },
  online: { arrival: 'unknown', rule: () => () => 1 / 2 },
};
