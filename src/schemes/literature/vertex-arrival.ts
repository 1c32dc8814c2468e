import { onlineScheme } from '../../plugin/online.js';

/** Ezra, Feldman, Gravin and Tang: take a free edge with chance c/Pr[free]. Where vertices arrive, c = 1/2 is the best possible. */
export const graphVertexArrival = onlineScheme({
  name: 'graph-vertex-arrival',
  summary: 'vertices arrive; take a free edge with chance c/Pr[free] (Ezra et al.)',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  parameters: { c: { value: 1 / 2, min: 0.4, max: 0.6 } },
  claims: { balance: ({ parameters }) => parameters.c, formula: 'c = 1/2' },
  online: {
    arrival: 'unknown',
    rule:
      (_, __, { parameters }) =>
      ({ free }) =>
        parameters.c / free,
  },
});

/** Fu, Tang, Wu, Wu and Zhang. 8/15-balanced where the vertices arrive in random order. */
export const graphRandomVertices = onlineScheme({
  name: 'graph-random-vertices',
  summary: 'vertices in random order; take a free edge with chance 3/(3 + 2x) (Fu et al.)',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  claims: { balance: 8 / 15 },
  online: {
    arrival: 'random',
    rule:
      (_, x) =>
      ({ item }) =>
        3 / (3 + 2 * x[item]),
  },
});
