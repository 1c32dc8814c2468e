import { defineClaim, intersectRows, mixture, optimalBalance, restrictTo, schemeNamed, thinning } from 'crs-check';

const bins = schemeNamed('knapsack-bins', 'knapsack');
const fair = schemeNamed('single-item-fair', 'knapsack');

/** Schemes whose claims are derived from their parts, and a claim of one's own. */
export default [
  {
    ...mixture([
      [0.9, bins],
      [0.1, restrictTo(fair)],
    ]),
    name: 'bins-or-fair',
  },
  { ...intersectRows(thinning(bins, 1 / 2)), name: 'thinned-rows' },
  defineClaim({
    id: 'graphs-reach-two-thirds',
    statement: 'At every fractional matching of a graph, some scheme is 2/3-balanced.',
    expected: 'refuted',
    instances: { family: 'hypergraph', maxItems: 6, maxK: 2 },
    test: (problem) => ({
      left: optimalBalance(problem).balance,
      relation: '>=',
      right: 2 / 3,
      names: ['the best balancedness', 'the claim'],
    }),
  }),
];
