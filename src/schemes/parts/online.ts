import type { Domain } from '../../instances/domain.js';
import type { Knapsack } from '../../instances/model.js';
import type { ActiveSet } from '../../plugin/scheme.js';
import type { Random } from '../../random/random.js';

/** The distribution of what an online scheme has accepted so far: a load, or a bit set of vertices. */
export type Law = ReadonlyMap<bigint, number>;

/** The chance to accept one active item, given the state. */
export type Rule = (state: bigint) => number;

export function massWhere(law: Law, holds: (state: bigint) => boolean): number {
  let total = 0;
  for (const [state, mass] of law) if (holds(state)) total += mass;
  return total;
}

export interface OnlinePlan {
  readonly order: readonly number[];
  ruleFor(item: number, law: Law): Rule;
  /** The state after an item's turn. */
  step(state: bigint, item: number, accepted: boolean): bigint;
}

/** Tracks the law of the state through the items to fix each one's rule, and returns the scheme that applies them. */
export function onlineScheme(
  x: readonly number[],
  { order, ruleFor, step }: OnlinePlan,
): (active: ActiveSet, random: Random) => number[] {
  const turns = order.filter((item) => x[item] > 0);
  let law: Law = new Map([[0n, 1]]);
  const rules = turns.map((item) => {
    const rule = ruleFor(item, law);
    const next = new Map<bigint, number>();
    const add = (state: bigint, mass: number): void => {
      if (mass > 0) next.set(state, (next.get(state) ?? 0) + mass);
    };
    for (const [state, mass] of law) {
      const taken = x[item] * rule(state);
      add(step(state, item, false), mass * (1 - taken));
      add(step(state, item, true), mass * taken);
    }
    law = next;
    return rule;
  });
  const isActive = new Uint8Array(x.length);
  return (active, random) => {
    isActive.fill(0);
    for (const item of active) isActive[item] = 1;
    let state = 0n;
    return turns.filter((item, turn) => {
      const accepted = isActive[item] === 1 && random.bernoulli(rules[turn](state));
      state = step(state, item, accepted);
      return accepted;
    });
  };
}

export const addLoad =
  ({ exact: [{ sizes }] }: Knapsack): OnlinePlan['step'] =>
  (load, item, accepted) =>
    accepted ? load + sizes[item] : load;

/** A law can double with each item, so these schemes take only instances on which it stays small. */
export const MOST_DOUBLINGS = 14;
export const supportSize = (x: readonly number[]): number => x.filter((share) => share > 0).length;

export const FEW_LOADS: Domain<'knapsack'> = {
  accepts: ({ exact }, x) => supportSize(x) <= MOST_DOUBLINGS || exact[0].capacity <= 2n ** BigInt(MOST_DOUBLINGS),
  description: `at most ${MOST_DOUBLINGS} items with x > 0, or sizes with a common denominator up to ${2 ** MOST_DOUBLINGS}, to track the law of the load`,
};
