// Laminar matroids, random order: take an item that fits at time t with chance exp(-t x_e).
// Theorem: this is 0.55-selectable.
export default {
  name: 'laminar-exponential',
  family: 'matroid',
  domain: { kind: 'laminar' },
  claims: { balance: 0.55 },
  online: { arrival: 'random', rule: (instance, x) => ({ item, time }) => Math.exp(-time * x[item]) },
};
