import { cOverFree } from '../parts/c-over-free.js';
import { onlineScheme } from '../plugin/online.js';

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
    rule: cOverFree,
  },
});
