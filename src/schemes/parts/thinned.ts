import type { Random } from '../../core/random/random.js';
import type { ActiveSet } from '../plugin/scheme.js';

/** Keeps each item independently with this chance. */
export const thinned = (items: ActiveSet, rate: number, random: Random): number[] =>
  items.filter(() => random.bernoulli(rate));
