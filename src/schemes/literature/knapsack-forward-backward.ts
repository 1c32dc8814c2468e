import { range, sum } from '../../core/math/arrays.js';
import type { Knapsack } from '../../model/instances/model.js';
import { FEW_LOADS } from '../parts/domains.js';
import type { Law, LoadRule } from '../parts/load-law.js';
import { rulesByLoad, singly } from '../parts/load-law.js';
import { defineScheme } from '../plugin/definition.js';
import type { Resolver } from '../plugin/scheme.js';

function inOrder(instance: Knapsack, x: readonly number[], order: readonly number[]): Resolver {
  const [{ sizes, capacity }] = instance.exact;
  let earlier = 0;
  const ruleFor = (item: number, law: Law): LoadRule => {
    const mean = instance.sizes[item] * x[item];
    const target = 4 / 9 - (2 / 9) * (earlier + mean / 2);
    earlier += mean;
    const room = capacity - sizes[item];
    const started = sum([...law].map(([load, mass]) => (load > 0n && load <= room ? mass : 0)));
    const whenStarted = Math.min(1, target / started);
    const whenEmpty = target > started ? Math.min(1, (target - started) / (law.get(0n) ?? 0)) : 0;
    return (load) => (load === 0n ? whenEmpty : load <= room ? whenStarted : 0);
  };
  const rules = rulesByLoad(instance, x, singly(order), ruleFor);
  return (active, random) => {
    let load = 0n;
    return (order[0] === 0 ? active : active.toReversed()).filter((item) => {
      const isAccepted = random.bernoulli(rules[item](load));
      if (isAccepted) load += sizes[item];
      return isAccepted;
    });
  };
}

/** Ma, MacRury and Stein: a coin picks the order or its reverse, and the two targets average to at least 1/3. */
export const knapsackForwardBackward = defineScheme({
  name: 'knapsack-forward-backward',
  summary: 'online, in the given order or its reverse (Ma, MacRury, Stein)',
  family: 'knapsack',
  domain: FEW_LOADS,
  output: 'set',
  claims: { balance: 1 / 3 },
  prepare(instance, x) {
    const forward = inOrder(instance, x, range(instance.n));
    const backward = inOrder(instance, x, range(instance.n).reverse());
    return (active, random) => (random.bernoulli(1 / 2) ? forward : backward)(active, random);
  },
});
