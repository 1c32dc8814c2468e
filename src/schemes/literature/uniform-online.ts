import type { Knapsack } from '../../model/instances/model.js';
import { EQUAL_SIZES, placesIn } from '../parts/domains.js';
import { magician, singly } from '../parts/load-law.js';
import { onlineScheme } from '../plugin/online.js';

const gammaFor = (instance: Knapsack): number => 1 - 1 / Math.sqrt(placesIn(instance) + 3);

/** Alaei's magician, for r places. Online, and (1 − 1/√(r + 3))-balanced. */
export const uniformOnline = onlineScheme({
  name: 'uniform-online',
  summary: 'online; offer a place on the lowest counts, for sizes 1/r (Alaei)',
  family: 'knapsack',
  domain: EQUAL_SIZES,
  claims: { balance: ({ instance }) => gammaFor(instance), formula: '1 − 1/√(r + 3)' },
  online: {
    arrival: 'known',
    rule: (instance, x, { order }) => magician(instance, x, singly(order), gammaFor(instance), 'lowest'),
  },
});
