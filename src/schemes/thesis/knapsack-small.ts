import { scaleOverflow } from '../parts/scale-overflow.js';
import { defineScheme } from '../plugin/definition.js';

/**
 * Algorithm 6: keep a set that fits, scale one that overflows. Monotone and 4/9-balanced on small items (Lemma 4.5).
 * Its sets come from the default decomposition: a density greedy would lose 2, not the 3/2 of Lemma D.1.
 */
export const knapsackSmall = defineScheme({
  name: 'knapsack-small',
  aliases: ['algorithm-6'],
  summary: 'scale an overflowing set to 2/(3a(A)), for sizes at most 1/2',
  family: 'knapsack',
  domain: { sizeAtMost: 1 / 2 },
  output: 'point',
  claims: { balance: 4 / 9, monotone: true },
  structure: { symmetric: true },
  prepare: scaleOverflow(2 / 3),
});
