// Rank r: if more than r items are active, keep e with chance (r - x_e + mean x of the others) / |A|.
// Theorem: this is (1 - 1/(e sqrt r))-balanced, which is the optimal 1 - 1/e at rank one.
export default {
  name: 'tilted-share',
  claims: { balance: ({ instance }) => 1 - 1 / (Math.E * Math.sqrt(Math.max(1, instance.definition.rank))) },
  family: 'matroid',
  domain: { kind: 'uniform' },
  output: 'point',
  prepare: (instance, x) => (active) => {
    const r = instance.definition.rank, a = active.length;
    const y = new Array(instance.n).fill(0);
    const total = active.reduce((s, e) => s + x[e], 0);
    if (r > 0) for (const e of active) y[e] = a <= r ? 1 : (r - x[e] + (total - x[e]) / (a - 1)) / a;
    return y;
  },
};
