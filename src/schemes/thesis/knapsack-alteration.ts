import { isBig, type Knapsack } from '../../model/instances/model.js';
import { thinned } from '../parts/thinned.js';
import { defineScheme } from '../plugin/definition.js';

/** Whether the sample lets an item stay: no other big item is in it, and its small items fit together. */
export function alterationTest(instance: Knapsack): (sample: readonly number[]) => (item: number) => boolean {
  const [{ sizes, capacity }] = instance.exact;
  const big = sizes.map((size) => isBig(size, capacity));
  return (sample) => {
    const small = sample.filter((item) => !big[item]);
    const smallFit = instance.fits(small);
    const bigCount = sample.length - small.length;
    return (item) => smallFit && (bigCount === 0 || (bigCount === 1 && big[item] && sample.includes(item)));
  };
}

/** Algorithm 1, after Bansal, Korula, Nagarajan and Srinivasan. Monotone and 1/8-balanced. */
export const knapsackAlteration = defineScheme({
  name: 'knapsack-alteration',
  aliases: ['algorithm-1'],
  summary: 'thin at rate 1/4, then drop what conflicts (Bansal et al.)',
  family: 'knapsack',
  output: 'set',
  claims: { balance: 1 / 8, monotone: true },
  structure: { symmetric: true },
  prepare(instance) {
    const mayStay = alterationTest(instance);
    return (active, random) => {
      const sample = thinned(active, 1 / 4, random);
      return sample.filter(mayStay(sample));
    };
  },
});
