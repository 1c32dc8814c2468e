import { onlineScheme } from '../../plugin/online.js';
import { FEW_LOADS } from '../parts/domains.js';
import { magician } from '../parts/load-law.js';

const GAMMA = 1 / (3 + Math.exp(-2));

/** Jiang, Ma and Zhang's best-fit magician. Online, and 1/(3 + e⁻²)-balanced. */
export const knapsackBestFit = onlineScheme({
  name: 'knapsack-best-fit',
  summary: 'online; accept at the highest loads that leave room (Jiang, Ma, Zhang)',
  family: 'knapsack',
  domain: FEW_LOADS,
  claims: { balance: GAMMA, formula: '1/(3 + e^−2)' },
  online: { arrival: 'known', rule: (instance, x, { order }) => magician(instance, x, order, GAMMA, 'highest') },
});
