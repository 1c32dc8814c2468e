// Simple graphs: each end gives an active edge its own time -ln(1 - ux)/x, and picks the earliest below 1. Keep edges picked twice.
// True: the times are exponential clocks of rate x, so each end picks it with chance at least 1 - 1/e, independently. Tight.
export default {
  name: 'right-1',
  family: 'hypergraph',
  domain: { graph: true },
  output: 'set',
  claims: { balance: (1 - 1 / Math.E) ** 2, monotone: true },
  prepare: ({ edges }, x) => (active, random) => {
    const first = new Map();
    for (const edge of active)
      for (const vertex of edges[edge]) {
        const time = -Math.log1p(-random.uniform() * x[edge]) / x[edge];
        if (time < (first.get(vertex)?.time ?? 1)) first.set(vertex, { edge, time });
      }
    return active.filter((edge) => edges[edge].every((vertex) => first.get(vertex)?.edge === edge));
  },
};
