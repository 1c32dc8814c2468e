import { FEW_COVERS } from '../parts/domains.js';
import { onlineScheme } from '../plugin/online.js';

/** Ezra, Feldman, Gravin and Tang: accept a free edge with chance c/Pr[free]. Online, with c = 1/(k + 1). */
export const hypergraphOnline = onlineScheme({
  name: 'hypergraph-online',
  summary: 'online; accept an unblocked edge just often enough (Ezra et al.)',
  family: 'hypergraph',
  domain: FEW_COVERS,
  claims: { balance: ({ instance }) => 1 / (instance.k + 1), formula: '1/(k + 1)' },
  online: {
    arrival: 'unknown',
    rule:
      ({ k }) =>
      ({ free }) =>
        1 / (k + 1) / free,
  },
});

/** Ma, MacRury and Zhang: the same rule and constant hold in batches, where no scheme does better if k is a prime power. */
export const hypergraphBatches = onlineScheme({
  name: 'hypergraph-batches',
  summary: 'batches; the rule of hypergraph-online (Ma, MacRury, Zhang)',
  family: 'hypergraph',
  activation: 'batches',
  claims: hypergraphOnline.claims,
  online: hypergraphOnline.online,
});
