import type { ActiveSet } from '../../plugin/scheme.js';
import type { Random } from '../../random/random.js';

/** Makes fresh zero vectors. Copying an array of doubles is the quickest way to get one. */
export function zeroVectors(n: number): () => number[] {
  const zeros: number[] = [0.5];
  for (let item = 0; item < n; item++) zeros[item] = 0;
  zeros.length = n;
  return () => zeros.slice();
}

/** Keeps each item independently with this chance. */
export function thinned(items: ActiveSet, rate: number, random: Random): number[] {
  const kept: number[] = [];
  for (let position = 0; position < items.length; position++) if (random.bernoulli(rate)) kept.push(items[position]);
  return kept;
}
