// Edges of at most three vertices: mark at rate 0.2 + 1.5x(1 - x)^2, and keep a marked edge with no marked rival.
// It returns the marginals. False: a rare edge with three rivals of x = 1/3 at each vertex tends to 0.2 (116/135)^9 = 0.05107.
export default {
  name: 'false-10',
  family: 'hypergraph',
  domain: { maxK: 3 },
  output: 'point',
  claims: { balance: 0.052, monotone: true },
  prepare({ rivals }, x) {
    const rate = Array.from(x, (share) => 0.2 + 1.5 * share * (1 - share) ** 2);
    return (active) => {
      const on = new Set(active);
      return rate.map((own, edge) => {
        if (!on.has(edge)) return 0;
        let chance = own;
        for (const rival of rivals[edge]) if (on.has(rival)) chance *= 1 - rate[rival];
        return chance;
      });
    };
  },
};
