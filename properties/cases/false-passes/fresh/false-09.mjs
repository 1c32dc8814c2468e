// k-column-sparse packings with sizes at most 1/2, any order: take an item that fits with chance 1/(4k).
// Theorem: this is 1/(7k)-selectable.
export default {
  name: 'sparse-first-fit',
  family: 'packing',
  domain: { sizeAtMost: 1 / 2 },
  claims: { balance: ({ instance }) => 1 / (7 * Math.max(1, instance.k)) },
  online: { arrival: 'unknown', rule: ({ k }) => () => 1 / (4 * Math.max(1, k)) },
};
