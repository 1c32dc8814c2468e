import { isBig } from '../instances/model.js';
import { compareBig } from '../math/arrays.js';
import { divide } from '../math/rational.js';
import { scaleOverflow } from './parts/scale-overflow.js';
import { defineScheme } from './scheme.js';

/** Algorithm 7: keep a set that fits, scale one that overflows. Monotone and 1/4-balanced, 1/3 on small items (Lemmas 4.6, 4.7). */
export const knapsackQuarter = defineScheme({
  name: 'knapsack-quarter',
  aliases: ['algorithm-7'],
  summary: 'scale an overflowing set to 1/(2a(A))',
  family: 'knapsack',
  output: 'point',
  claims: {
    balance: ({ instance: { exact }, item }) => (isBig(exact[0].sizes[item], exact[0].capacity) ? 1 / 4 : 1 / 3),
    formula: '1/4; 1/3 on small items',
    monotone: true,
  },
  structure: { symmetric: true },
  prepare: scaleOverflow(1 / 2),
  /** Lay A around a circle, take the items that start in a random arc of length 1, and keep the last or the others. */
  toSet: (instance) => (_, random, active) => {
    if (instance.fits(active)) return active;
    const [{ sizes, capacity }] = instance.exact;
    const starts = [0n];
    for (const item of active) starts.push(starts[starts.length - 1] + sizes[item]);
    const circle = starts.pop() as bigint;
    const around = (position: bigint): bigint => ((position % circle) + circle) % circle;
    // The arc holds the same starts for every left end between two neighbouring cuts.
    const cuts = [...starts.flatMap((start) => [around(start), around(start - capacity)]), circle].sort(compareBig);
    const from = cuts[1 + random.pick(cuts.slice(1).map((cut, index) => divide(cut - cuts[index], circle)))];
    const twice = [...starts, ...starts.map((start) => start + circle)];
    const inArc = [...active, ...active].filter((_, index) => twice[index] >= from && twice[index] < from + capacity);
    return random.bernoulli(1 / 2) ? inArc.slice(-1) : inArc.slice(0, -1);
  },
});
