import { poissonShare } from '../../core/math/distributions.js';
import { cOverFree } from '../parts/c-over-free.js';
import { FEW_COVERS } from '../parts/domains.js';
import { onlineScheme } from '../plugin/online.js';

/** Ezra, Feldman, Gravin and Tang's rule, at the constant that MacRury, Ma and Grammel prove for graphs. */
export const graphOnline = onlineScheme({
  name: 'graph-online',
  summary: 'online; take a free edge with chance c/Pr[free] (Ezra et al.; MacRury et al.)',
  family: 'hypergraph',
  domain: { ...FEW_COVERS, graph: true },
  parameters: { c: { value: 0.3445, min: 0.3, max: 0.45 } },
  claims: { balance: ({ parameters }) => parameters.c, formula: 'c = 0.3445' },
  online: {
    arrival: 'unknown',
    rule: cOverFree,
  },
});

/** Feldman, Svensson and Zenklusen. 1/(2e)-balanced in any order. */
export const graphOnlineGreedy = onlineScheme({
  name: 'graph-online-greedy',
  summary: 'online; take a free edge with chance (1 − e^(−x/2))/x (Feldman et al.)',
  family: 'hypergraph',
  domain: { graph: true },
  claims: { balance: 1 / (2 * Math.E), formula: '1/(2e)' },
  online: {
    arrival: 'unknown',
    rule:
      (_, x) =>
      ({ item }) =>
        poissonShare(x[item] / 2) / 2,
  },
});
