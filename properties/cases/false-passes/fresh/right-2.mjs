// After thinning, the counts q_e are independent Poisson(x_e). The point is the chance that e's clock, of rate
// q_e, rings before its rivals', so it is a mixture of matchings. With L = x_e + x(rivals) <= k, e gets
// (1 - e^-L)/L >= (1 - e^-k)/k. Tight when L = k.
export default {
  name: 'poisson-clocks',
  family: 'hypergraph',
  output: 'point',
  claims: { balance: ({ instance }) => -Math.expm1(-Math.max(1, instance.k)) / Math.max(1, instance.k) },
  prepare: ({ n, rivals }, x) => (active, random) => {
    const q = new Array(n).fill(0);
    for (const e of active) if (random.bernoulli(Math.min(1, -Math.expm1(-x[e]) / x[e]))) q[e] = random.positivePoisson(x[e]);
    return q.map((own, e) => (own === 0 ? 0 : own / rivals[e].reduce((s, f) => s + q[f], own)));
  },
};
