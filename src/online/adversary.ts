import type { Instance } from '../instances/model.js';
import { range, repeat, sortedBy } from '../math/arrays.js';
import type { Random } from '../random/random.js';

export const orderOf = ({ n, order }: Instance): readonly number[] => order ?? range(n);

/** Decides the order in which items arrive. */
export interface Adversary {
  /** One run: shows each of `items` to `meet`, which answers whether it was taken. */
  present(items: readonly number[], random: Random, meet: (item: number, time: number) => boolean): void;
  /** Ascending times, of which a uniform one is distributed as the item's own, whatever the other items do. */
  timesOf(item: number, random: Random): readonly number[];
}

/** In a fixed order, each item's evenly spaced time. */
export function evenTimes(order: readonly number[]): number[] {
  const times = repeat(order.length, 0);
  for (const [turn, item] of order.entries()) times[item] = (turn + 1) / (order.length + 1);
  return times;
}

/** `order` lists every item. */
export function inOrder(order: readonly number[]): Adversary {
  const times = evenTimes(order);
  return {
    present(items, _, meet) {
      for (const item of items.length === order.length ? order : sortedBy(items, times)) meet(item, times[item]);
    },
    timesOf: (item) => [times[item]],
  };
}

const SPREAD_TIMES = 8;

/** Independent uniform times. */
export function atRandomTimes(n: number): Adversary {
  const times = repeat(n, 0.5);
  const starts = new Int32Array(n + 1);
  return {
    present(items, random, meet) {
      // With as many equal buckets of time as items, the order is nearly right before it is sorted.
      const count = items.length;
      starts.fill(0, 0, count + 1);
      for (const item of items) {
        times[item] = random.uniform();
        starts[Math.floor(times[item] * count) + 1]++;
      }
      for (let bucket = 1; bucket < count; bucket++) starts[bucket] += starts[bucket - 1];
      const bucketed = items.slice();
      for (const item of items) bucketed[starts[Math.floor(times[item] * count)]++] = item;
      for (const item of sortedBy(bucketed, times)) meet(item, times[item]);
    },
    timesOf(_, random) {
      const shift = random.uniform();
      return range(SPREAD_TIMES).map((step) => (step + shift) / SPREAD_TIMES);
    },
  };
}
