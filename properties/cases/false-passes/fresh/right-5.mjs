// A rival f is active and wins its coin before time t with chance 1 - exp(-t x_f), independently. If none does,
// e is free. So e gets at least the integral of exp(-t (x_e + x(rivals))) >= exp(-2t) over (0, 1).
// Tight for a light edge in the middle of a path with two heavy ones.
export default {
  name: 'exponential-matching',
  family: 'hypergraph',
  domain: { graph: true },
  claims: { balance: (1 - Math.exp(-2)) / 2 },
  online: { arrival: 'random', rule: (instance, x) => ({ item, time }) => Math.exp(-time * x[item]) },
};
