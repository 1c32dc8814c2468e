import { withOwnMarginals } from '../combinators/deterministic.js';
import { mixture } from '../combinators/mixture.js';
import { restrictTo } from '../combinators/restriction.js';
import { defineScheme } from '../plugin/definition.js';
import { knapsackBig } from './knapsack-big.js';
import { knapsackQuarter } from './knapsack-quarter.js';

const Q = (6 * (Math.E ** 2 - 1)) / (7 * Math.E ** 2 - 6);

const mixed = mixture([
  [Q, withOwnMarginals(knapsackQuarter)],
  [1 - Q, restrictTo(knapsackBig)],
]);

/** Algorithm 8. The derived claim is q/3 for big and small items alike, by the choice of q (Lemma 4.8). */
export const knapsackMixed = defineScheme({
  ...mixed,
  name: 'knapsack-mixed',
  aliases: ['algorithm-8'],
  summary: 'Algorithm 7, or Algorithm 5 on the big items, by a biased coin',
  claims: { ...mixed.claims, formula: '2(e² − 1)/(7e² − 6)' },
});
