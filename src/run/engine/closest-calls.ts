import { itemsIn } from '../../checks/case.js';
import { groupBy, leastBy } from '../../core/math/arrays.js';
import { rankOf } from '../../search/directed.js';
import { closeness } from '../../search/lowest.js';
import type { ClosestCall } from '../../search/objective.js';
import type { RunState } from './state.js';
import type { Absorbed } from './step.js';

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

/**
 * Reads a closest call into the state. It becomes the summit if it is the nearest, unless it holds and has more than
 * `reportedItems`. A violation is a suspect if it is smaller than what has been found.
 */
export function absorbCall(state: RunState, closest: ClosestCall, reportedItems = Infinity): Absorbed {
  const { summit, smallest } = state;
  const isReported = closest.violated || itemsIn(closest) <= reportedItems;
  const isSummit = isReported && (!summit || rankOf(closest) < rankOf(summit));
  const isSuspect = closest.violated && (!smallest || itemsIn(closest) < itemsIn(smallest.counterexample));
  return { state: isSummit ? { ...state, summit: closest } : state, suspect: isSuspect ? closest : undefined };
}
