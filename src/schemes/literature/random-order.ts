import { sum } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import { onlineScheme } from '../plugin/online.js';

/** Brubach, Grammel, Ma and Srinivasan. (1 − e⁻²)/2-balanced. */
export const graphRandomOrder = onlineScheme({
  name: 'graph-random-order',
  summary: 'random order; take a free edge with chance e^(−x/2) (Brubach et al.)',
  family: 'hypergraph',
  domain: { graph: true },
  claims: { balance: poissonShare(2), formula: '(1 − e^−2)/2' },
  online: {
    arrival: 'random',
    rule:
      (_, x) =>
      ({ item }) =>
        Math.exp(-x[item] / 2),
  },
});

/** Pollner, Roghani, Saberi and Wajc: an edge with little x around it gives way. 0.45-balanced. */
export const graphRandomOrderSlack = onlineScheme({
  name: 'graph-random-order-slack',
  summary: 'random order; attenuate by time and by the slack around an edge (Pollner et al.)',
  family: 'hypergraph',
  domain: { graph: true },
  claims: { balance: 0.45, formula: '0.45' },
  online: {
    arrival: 'random',
    rule({ rivals }, x) {
      const slack = rivals.map((others, edge) => 2 - x[edge] - sum(others.map((other) => x[other])));
      return ({ item, time }) => Math.exp(-time * x[item]) * (1 - 0.171 * slack[item]);
    },
  },
});

/** Brubach, Sankararaman, Srinivasan and Xu. An edge of r ≥ 2 vertices gets (1 − e^−r)/r, and a smaller one as for r = 2. */
export const hypergraphRandomOrder = onlineScheme({
  name: 'hypergraph-random-order',
  summary: 'random order; take a free edge with chance 1 − x/2 (Brubach et al.)',
  family: 'hypergraph',
  claims: {
    balance: ({ instance, item }) => poissonShare(Math.max(2, instance.edges[item].length)),
    formula: '(1 − e^−r)/r, r = max(2, |e|)',
  },
  online: {
    arrival: 'random',
    rule:
      (_, x) =>
      ({ item }) =>
        1 - x[item] / 2,
  },
});

/** Lee and Singla. Every item's balancedness is exactly (1 − e^−X)/X, with X = Σx. */
export const singleItemRandomOrder = onlineScheme({
  name: 'single-item-random-order',
  summary: 'random order; take the item at time t with chance e^(−tx), for sizes above 1/2 (Lee, Singla)',
  family: 'knapsack',
  domain: { sizeAbove: 1 / 2 },
  relaxation: 'strengthened',
  claims: { balance: ({ x }) => poissonShare(sum(x)), formula: '(1 − e^−X)/X, X = Σx' },
  online: {
    arrival: 'random',
    rule:
      (_, x) =>
      ({ item, time }) =>
        Math.exp(-time * x[item]),
  },
});
