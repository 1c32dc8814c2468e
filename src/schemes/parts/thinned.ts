import type { ActiveSet } from '../../plugin/scheme.js';
import type { Random } from '../../random/random.js';

/** Keeps each item independently with this chance. */
export const thinned = (items: ActiveSet, rate: number, random: Random): number[] =>
  items.filter(() => random.bernoulli(rate));
