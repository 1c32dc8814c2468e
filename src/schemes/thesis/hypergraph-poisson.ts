import { maximum, repeat, sum } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import type { Hypergraph } from '../../model/instances/model.js';
import { poissonCounts, shareIntegrand } from '../parts/poisson-counts.js';
import { defineScheme } from '../plugin/definition.js';

/** y_e = q_e over the sum of q on e and its rivals. */
export function sharesOfCounts({ rivals }: Hypergraph, counts: readonly number[]): number[] {
  const point = counts.slice();
  for (let edge = 0; edge < counts.length; edge++) {
    if (counts[edge] === 0) continue;
    let total = counts[edge];
    for (const rival of rivals[edge]) total += counts[rival];
    point[edge] = counts[edge] / total;
  }
  return point;
}

/** Algorithm 3. Monotone and (b, (1 − e^−bk)/(bk))-balanced (Theorem 3.2). */
export const hypergraphPoisson = defineScheme({
  name: 'hypergraph-poisson',
  aliases: ['algorithm-3'],
  summary: "share by Poisson counts among an edge's rivals",
  family: 'hypergraph',
  output: 'point',
  claims: { balance: ({ instance, b }) => poissonShare(b * instance.k), formula: '(1 − e^−bk)/(bk)', monotone: true },
  structure: { local: true, symmetric: true },
  prepare(instance, x) {
    const drawCounts = poissonCounts(x);
    return (active, random) => sharesOfCounts(instance, drawCounts(active, random));
  },
  /** Run a clock of rate q_e on each edge, and keep those that ring before all their rivals. */
  prepareSet({ edges, vertexCount }, x) {
    const drawCounts = poissonCounts(x);
    return (active, random) => {
      const counts = drawCounts(active, random);
      const survivors = active.filter((edge) => counts[edge] > 0);
      const reached = new Uint8Array(vertexCount);
      const order = random.race(survivors.map((edge) => counts[edge])).map((clock) => survivors[clock]);
      return order.filter((edge) => {
        const isFirst = edges[edge].every((vertex) => reached[vertex] === 0);
        for (const vertex of edges[edge]) reached[vertex] = 1;
        return isFirst;
      });
    };
  },
  marginals({ n, rivals }, x) {
    const liveRivals = rivals.map((others, edge) => (x[edge] > 0 ? others.filter((other) => x[other] > 0) : []));
    const integrand = shareIntegrand(x, maximum(liveRivals.map(({ length }) => length)));
    const terms = new Float64Array(integrand.nodes);
    return (active) => {
      const isActive = repeat(n, 0);
      for (const edge of active) isActive[edge] = 1;
      const point = repeat(n, 0);
      for (const edge of active) {
        terms.set(integrand.own(edge));
        for (const rival of liveRivals[edge]) {
          if (isActive[rival] === 0) continue;
          const factors = integrand.rival(rival);
          for (let node = 0; node < terms.length; node++) terms[node] *= factors[node];
        }
        point[edge] = sum(terms);
      }
      return point;
    };
  },
});
