import { withOwnMarginals } from '../combinators/deterministic.js';
import { intersectRows } from '../combinators/intersection.js';
import { defineScheme } from '../plugin/definition.js';
import { knapsackBins } from './knapsack-bins.js';

const intersection = intersectRows(withOwnMarginals(knapsackBins));

/** `knapsack-bins` on each row. Monotone and at least 3^−k-balanced. */
export const packingBins = defineScheme({
  ...intersection,
  name: 'packing-bins',
  summary: 'what knapsack-bins keeps in every row',
  claims: { ...intersection.claims, formula: '∏ (1/2 − b_row/6)' },
});
