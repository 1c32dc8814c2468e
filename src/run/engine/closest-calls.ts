import { itemsIn } from '../../checks/case.js';
import { groupBy, leastBy } from '../../core/math/arrays.js';
import { midpoint } from '../../core/math/interval.js';
import { rankOf } from '../../search/directed.js';
import type { ClosestCall } from '../../search/objective.js';
import type { SampledCall } from '../steps/narrow.js';
import type { Known } from './step.js';
import { closeness } from './tally.js';

/** A long search meets thousands of closest calls, and writes those that it keeps into every checkpoint. */
const KEPT = { all: 32, ofEachSize: 2 };

/** Once the calls are many, only the nearest few with each number of items stay, exact and estimated ones apart. */
export function nearestFew(calls: readonly ClosestCall[]): readonly ClosestCall[] {
  if (calls.length <= KEPT.all) return calls;
  return groupBy(calls, (call) => `${itemsIn(call)}/${call.noise > 0}`).flatMap((alike) =>
    alike.toSorted((left, right) => rankOf(left) - rankOf(right)).slice(0, KEPT.ofEachSize),
  );
}

export const exactClosestCall = (calls: readonly ClosestCall[]): ClosestCall | undefined =>
  leastBy(
    calls.filter(({ noise }) => noise === 0),
    ({ claim, value }) => closeness(value, claim),
  );

/** The nearest item that has only been sampled, if it lies within the margin of its claim. A noisy estimate ranks as worse. */
export function nearestSampled({ closestCalls, tally: { closest }, plan }: Known): SampledCall | undefined {
  const calls = closestCalls.flatMap(({ instance, witness, value, claim, noise }) =>
    noise > 0 && instance && witness?.kind === 'balance' && value <= claim * (1 + plan.margin)
      ? [{ call: { instance, item: witness.item, items: witness.items, claim }, rank: (value + noise) / claim }]
      : [],
  );
  if (closest?.method === 'sampling' && closest.lower < closest.claim) {
    const { instance, item, claim } = closest;
    calls.push({ call: { instance, item, items: undefined, claim }, rank: midpoint(closest) / claim });
  }
  return leastBy(calls, ({ rank }) => rank)?.call;
}
