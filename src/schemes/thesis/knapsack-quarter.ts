import { divide } from '../../core/math/rational.js';
import { isBig } from '../../model/instances/model.js';
import { scaleOverflow } from '../parts/scale-overflow.js';
import { defineScheme } from '../plugin/definition.js';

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
    // The arc begins within some item, at most `reach` before the next one starts; each further start narrows that.
    const before = random.pick(active.map((item) => instance.sizes[item]));
    let [reach, room] = [sizes[active[before]], capacity];
    const inArc: number[] = [];
    for (let step = 1; room > 0n && (room >= reach || random.bernoulli(divide(room, reach))); step++) {
      const item = active[(before + step) % active.length];
      inArc.push(item);
      if (room < reach) reach = room;
      room -= sizes[item];
    }
    return random.bernoulli(1 / 2) ? inArc.slice(-1) : inArc.slice(0, -1);
  },
});
