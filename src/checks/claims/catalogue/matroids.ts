import { ONE, ratio } from '../../../core/math/rational.js';
import { optimalBalance } from '../../../measure/bounds/optimal.js';
import { atLeast, type Claim } from '../../../schemes/plugin/claim.js';

const MOST_OPTIMISED_ITEMS = 14;

export const MATROID_CLAIMS: readonly Claim[] = [
  {
    id: 'matroid-balance',
    statement:
      'Chekuri, Vondrák and Zenklusen: at every x, a matroid on n items has a scheme of balance 1 − (1 − 1/n)ⁿ.',
    instances: { family: 'matroid', maxItems: 8 },
    runs: 150,
    // The items with x = 0 can be deleted, so the bound is taken for the support, where it is higher.
    test(problem) {
      const n = BigInt(problem.support.length);
      if (n === 0n || n > MOST_OPTIMISED_ITEMS) return undefined;
      return atLeast(optimalBalance(problem).balance, ONE.sub(ratio((n - 1n) ** n, n ** n)), [
        "the optimal scheme's balance",
        '1 − (1 − 1/n)ⁿ',
      ]);
    },
  },
];
