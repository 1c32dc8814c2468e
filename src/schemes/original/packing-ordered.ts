import { onlineScheme } from '../plugin/online.js';
import { FEW_PAIRS, interferenceOrder } from './interference.js';

/**
 * Go through the items in order of interference, and take one that fits with chance c/Pr[it fits], for c = 1/(D + 1).
 * Each item gets exactly c, which is at least 1/(2k + 1). Not monotone. The proof is in docs/theory/packings.md.
 */
export const packingOrdered = onlineScheme({
  name: 'packing-ordered',
  summary: 'in order of interference, take an item that fits with chance c/Pr[it fits]',
  family: 'packing',
  domain: FEW_PAIRS,
  claims: {
    balance: ({ instance, x }) => 1 / (interferenceOrder(instance, x).largestSum + 1),
    formula: '1/(D + 1) ≥ 1/(2k + 1)',
  },
  online: {
    arrival: 'chosen',
    order: (instance, x) => interferenceOrder(instance, x).order,
    rule(instance, x) {
      const c = 1 / (interferenceOrder(instance, x).largestSum + 1);
      return ({ free }) => c / free;
    },
  },
});
