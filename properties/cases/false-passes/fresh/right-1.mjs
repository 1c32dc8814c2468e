// The scheme of Kashaev and Santiago (A simple optimal CRS for uniform matroids). They prove the balance
// 1 - C(n,r) (1-r/n)^(n+1-r) (r/n)^r, which falls to 1 - e^-r r^r / r! as n grows. Tight at x = r/n, n large.
export default {
  name: 'uniform-optimal',
  claims: {
    balance: ({ instance }) => {
      const r = instance.definition.rank;
      let log = -r;
      for (let i = 1; i <= r; i++) log += Math.log(r / i);
      return 1 - Math.exp(log);
    },
  },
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
