// Bipartite matchings: an active edge gets 1 over the larger active degree of its two ends.
// Theorem: this is 0.476-balanced, since E[1/(1 + max(Poi(1), Poi(1)))] > 0.476.
export default {
  name: 'larger-degree',
  family: 'hypergraph',
  domain: { graph: true, bipartite: true },
  output: 'point',
  claims: { balance: 0.476 },
  prepare: ({ n, edges, vertexCount }) => (active) => {
    const degree = new Array(vertexCount).fill(0), y = new Array(n).fill(0);
    for (const e of active) for (const v of edges[e]) degree[v]++;
    for (const e of active) y[e] = 1 / Math.max(...edges[e].map((v) => degree[v]));
    return y;
  },
};
