// Simple graphs: an active edge gets 4/5 over the larger active degree of its ends; an isolated triangle gets 1/3 an edge.
// Feasible by the odd-set constraints. Not monotone: a pendant edge on a triangle lifts the opposite edge from 1/3 to 2/5.
export default {
  name: 'false-13',
  family: 'hypergraph',
  domain: { graph: true },
  output: 'point',
  claims: { monotone: true },
  prepare: ({ edges, vertexCount }) => (active) => {
    const near = Array.from({ length: vertexCount }, () => []);
    for (const edge of active) {
      const [u, v] = edges[edge];
      near[u].push(v);
      near[v].push(u);
    }
    const point = edges.map(() => 0);
    for (const edge of active) {
      const [u, v] = edges[edge];
      const degree = Math.max(near[u].length, near[v].length);
      const triangle = degree === 2 && near[u].some((w) => near[v].includes(w) && near[w].length === 2);
      point[edge] = triangle ? 1 / 3 : 4 / 5 / degree;
    }
    return point;
  },
};
