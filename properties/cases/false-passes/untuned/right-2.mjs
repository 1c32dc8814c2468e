// Edges of at most three vertices: an active edge gets 1/(1 + active rivals), its chance to precede them in a random order.
// True by Jensen, as at most 3 rivals are active on average. Tight with three sure rivals.
export default {
  name: 'right-2',
  family: 'hypergraph',
  domain: { maxK: 3 },
  output: 'point',
  claims: { balance: 1 / 4, monotone: true },
  prepare: ({ n, rivals }) => (active) => {
    const on = new Set(active);
    const point = Array(n).fill(0);
    for (const edge of active) point[edge] = 1 / (1 + rivals[edge].filter((rival) => on.has(rival)).length);
    return point;
  },
};
