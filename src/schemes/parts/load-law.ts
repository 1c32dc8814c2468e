import { compareBig, sum } from '../../core/math/arrays.js';
import { sizeOf } from '../../model/instances/exact-rows.js';
import type { Batches, Knapsack } from '../../model/instances/model.js';
import type { Offer } from '../plugin/definition.js';

/** The distribution of a knapsack's load. */
export type Law = ReadonlyMap<bigint, number>;

/** The chance to accept one active item, given the load. */
export type LoadRule = (load: bigint) => number;

/** Tracks the law of the load through the batches in their order, to fix each item's rule. */
export function rulesByLoad(
  { exact: [{ sizes }] }: Knapsack,
  x: readonly number[],
  batches: Batches,
  ruleFor: (item: number, law: Law) => LoadRule,
): LoadRule[] {
  const rules: LoadRule[] = [];
  let law: Law = new Map([[0n, 1]]);
  for (const batch of batches) {
    const items = batch.filter((item) => x[item] > 0);
    if (items.length === 0) continue;
    for (const item of items) rules[item] = ruleFor(item, law);
    const next = new Map<bigint, number>();
    const add = (load: bigint, mass: number): void => {
      if (mass > 0) next.set(load, (next.get(load) ?? 0) + mass);
    };
    for (const [load, mass] of law) {
      const taken = items.map((item) => x[item] * rules[item](load));
      add(load, mass * (1 - sum(taken)));
      for (const [place, item] of items.entries()) add(load + sizes[item], mass * taken[place]);
    }
    law = next;
  }
  return rules;
}

/** Independent items are batches of one. */
export const singly = (order: readonly number[]): Batches => order.map((item) => [item]);

/** Alaei's magician: offer each item a place on loads of total mass γ that leave it room, splitting the last by a coin. */
export function magician(
  instance: Knapsack,
  x: readonly number[],
  batches: Batches,
  gamma: number,
  first: 'lowest' | 'highest',
): (offer: Offer) => number {
  const [{ sizes, capacity }] = instance.exact;
  const sign = first === 'lowest' ? 1 : -1;
  const rules = rulesByLoad(instance, x, batches, (item, law) => {
    const room = capacity - sizes[item];
    let needed = gamma;
    for (const [last, mass] of [...law]
      .filter(([load]) => load <= room)
      .sort(([left], [right]) => sign * compareBig(left, right))) {
      const coin = needed / mass;
      if (coin <= 1)
        return (load) => (load === last ? coin : Number(load <= room && sign * compareBig(load, last) < 0));
      needed -= mass;
    }
    return (load) => Number(load <= room);
  });
  return ({ item, kept }) => rules[item](sizeOf(kept, instance.exact[0]));
}
