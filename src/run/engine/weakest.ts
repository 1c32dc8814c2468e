import { focusOf, isAboutClaim, shortfallIn } from '../../checks/registry.js';
import { numberIn } from '../../core/notation/digits.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { type Described, type Lowest, lowerOf, lowestFrom, withPattern } from '../../search/lowest.js';
import type { ClosestCall } from '../../search/objective.js';
import { exactClosestCall } from './closest-calls.js';
import type { Reported, RunState } from './state.js';

/** What a counterexample to a lowest value is about, with the bounds that its certificate gives. */
function lowestIn(counterexample: Counterexample): Lowest | undefined {
  if (counterexample.property === 'claim') return undefined;
  const { instance, witness } = counterexample;
  const [shortfall, focus] = [shortfallIn(counterexample), focusOf(witness)];
  return shortfall && focus && { item: focus.item, ...shortfall, claim: numberIn(shortfall.claim), instance };
}

/** The best of many estimates is a lucky one, so only an exact closest call counts as it stands. */
const exactValueOf = (call: ClosestCall | null | undefined): Lowest | undefined =>
  call?.instance && call.noise === 0 && call.witness && isAboutClaim(call.witness)
    ? lowestFrom(call, call.instance)
    : undefined;

/** The item that came out lowest against its claim, over all that the run has measured. */
export function weakestOf({ tally, calls, best, summit, smallest, worst, weakest }: RunState): Described | undefined {
  const measured = [
    exactValueOf(best?.violated && !smallest ? undefined : best),
    exactValueOf(exactClosestCall([...calls.earlier, ...calls.recent])),
    exactValueOf(smallest && summit),
    tally.closest,
    weakest,
    ...[smallest, worst].map((found) => (found ? lowestIn(found.counterexample) : undefined)),
  ];
  const lowest = measured.reduce(lowerOf);
  return lowest && withPattern(lowest);
}

/** The instance of the lowest value, if that is exact. Growth has already put a pattern of its own in its simplest form. */
export function instanceToTidy(state: RunState): InstanceFile | undefined {
  const weakest = weakestOf(state);
  return weakest?.method !== 'sampling' && weakest?.pattern.repeats === undefined ? weakest?.instance : undefined;
}

export function withLowest(state: RunState, offered: Lowest | undefined): RunState {
  const lowest = lowerOf(state.weakest, offered);
  return lowest ? { ...state, weakest: withPattern(lowest) } : state;
}

/** What lies below the claim by more than its own error, and has not been confirmed: a value, or else a limit. */
export type Suspicion = 'value' | 'limit';

export function suspicionOf({
  weakest,
  trend,
  smallest,
}: Pick<Reported, 'weakest' | 'trend' | 'smallest'>): Suspicion | undefined {
  if (smallest) return undefined;
  if (weakest?.method === 'sampling' && weakest.upper < weakest.claim) return 'value';
  return trend?.isBelowClaim ? 'limit' : undefined;
}
