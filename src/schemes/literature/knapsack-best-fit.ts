import { groupBy } from '../../core/math/arrays.js';
import { batchNumbers } from '../../model/instances/batches.js';
import { FEW_LOADS } from '../parts/domains.js';
import { magician, singly } from '../parts/load-law.js';
import { onlineScheme } from '../plugin/online.js';

const GAMMA = 1 / (3 + Math.exp(-2));

/** Jiang, Ma and Zhang's best-fit magician. Online, and 1/(3 + e⁻²)-balanced. */
export const knapsackBestFit = onlineScheme({
  name: 'knapsack-best-fit',
  summary: 'online; accept at the highest loads that leave room (Jiang, Ma, Zhang)',
  family: 'knapsack',
  domain: FEW_LOADS,
  claims: { balance: GAMMA, formula: '1/(3 + e^−2)' },
  online: {
    arrival: 'known',
    rule: (instance, x, { order }) => magician(instance, x, singly(order), GAMMA, 'highest'),
  },
});

/** The same for items of random size. Each size is one item of a batch, and all of them see one law of the load. */
export const knapsackRandomSizes = onlineScheme({
  name: 'knapsack-random-sizes',
  summary: 'batches; knapsack-best-fit for items of random size (Jiang, Ma, Zhang)',
  family: 'knapsack',
  domain: FEW_LOADS,
  activation: 'batches',
  claims: { balance: GAMMA, formula: '1/(3 + e^−2)' },
  online: {
    arrival: 'known',
    rule(instance, x, { order }) {
      const batchOf = batchNumbers(instance.n, instance.batches);
      return magician(
        instance,
        x,
        groupBy(order, (item) => batchOf[item]),
        GAMMA,
        'highest',
      );
    },
  },
});
