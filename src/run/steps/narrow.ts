// The sampling margin is wider than the gaps between published constants, and the best of many estimates is a lucky one. So
// the sampled item that may be the lowest is measured again, on fresh draws. That goes on for longer while it looks too low.

import type { StoredCase } from '../../checks/case.js';
import { catchingFaults, withinReach } from '../../checks/faults.js';
import type { Focus, Level } from '../../checks/property.js';
import { focusOf, lowestValueOf } from '../../checks/registry.js';
import { slackOf, slackUnit } from '../../checks/score.js';
import { soleSettings } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { leastBy } from '../../core/math/arrays.js';
import { midpoint, TOLERANCE } from '../../core/math/interval.js';
import { fromInstanceFile, type InstanceFile } from '../../model/families/instance-file.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { STATED_ERRORS } from '../../search/growth/limit.js';
import { type Lowest, statedInterval } from '../../search/lowest.js';
import { workToSettle } from '../../search/screening.js';
import { closestCallsOf, type Narrowed } from '../engine/state.js';
import { type Known, type Step, stepOf } from '../engine/step.js';
import type { StepInput } from '../engine/subject.js';
import { targetJob } from '../engine/subject.js';
import { weakestOf, withLowest } from '../engine/weakest.js';

/** An item whose value has only been sampled. */
export interface SampledCall extends Focus {
  readonly instance: InstanceFile;
}

interface Input extends SampledCall {
  /** Whether it is the one instance that the user asked about. */
  readonly isGiven: boolean;
}

interface Narrowing {
  readonly narrowed?: Narrowed;
  readonly lowest?: Lowest;
  readonly violation?: StoredCase;
}

const { follow: BUDGET } = BUDGETS.growth;
/** An item that is just at its claim looks this many standard errors too low about once in 300,000 looks. */
const CLEAR_ERRORS = 4.5;

/** By how many standard errors it lies below its claim. */
const depthOf = ({ claim, value }: Level): number => (claim - TOLERANCE - value().estimate) / value().noise;

/** How much work in all the samples so far give reason for. */
function workFor(level: Level, isGiven: boolean): number {
  const { interval, noise } = level.value();
  const depth = depthOf(level);
  if (depth > CLEAR_ERRORS || interval.upper < level.claim - TOLERANCE) return 0;
  if (depth > 1) return Math.max(BUDGET.work.low, workToSettle(depth));
  if (isGiven) return interval.lower < level.claim ? BUDGETS.narrowing.given : 0;
  return STATED_ERRORS * noise > BUDGET.error * slackUnit(level.claim) ? BUDGETS.narrowing.generated : 0;
}

export const narrow = targetJob(import.meta.url, 'narrow', (target, input: StepInput & Input): Narrowing => {
  const { instance, item, items, isGiven } = input;
  const problem = fromInstanceFile(instance);
  const trial = { ...soleSettings(BUDGETS.examine.generated, input), scheme: target.scheme as Scheme, problem };
  const sample = (): Narrowing => {
    const level = lowestValueOf(target.property)?.measure(trial, { item, items });
    if (!level) return {};
    const { allowance } = trial;
    const { claim, method, witness } = level;
    // A few samples may all agree, and so show no noise.
    for (let work: number = BUDGETS.narrowing.least; level.refine && allowance.spent < work && !allowance.exhausted; ) {
      level.refine(allowance.part(work - allowance.spent));
      work = Math.max(BUDGETS.narrowing.least, workFor(level, isGiven));
    }
    const { interval, estimate, noise } = level.value();
    if (!Number.isFinite(noise)) return {};
    if (interval.upper < claim - TOLERANCE || (noise > 0 && depthOf(level) > CLEAR_ERRORS))
      return { violation: { instance, witness } };
    return {
      narrowed: { instance, item, ...interval, claim, margin: Math.max(0, 1 - (interval.lower + TOLERANCE) / claim) },
      lowest: { instance, item, ...(noise > 0 ? statedInterval(estimate, noise) : interval), claim, method },
    };
  };
  return withinReach(
    () => catchingFaults(sample, (witness) => ({ violation: { instance, witness } })),
    () => ({}),
  );
});

/** The nearest item that has only been sampled, if it may be below its claim or the lowest of all. A noisy estimate ranks as worse. */
export function nearestSampled({ state }: Known): SampledCall | undefined {
  const { closest } = state.tally;
  const weakest = weakestOf(state);
  const bar = weakest ? Math.max(0, slackOf(midpoint(weakest), weakest.claim)) : Infinity;
  const calls = closestCallsOf(state).flatMap(({ instance, witness, value, claim, noise }) => {
    const focus = focusOf(witness);
    return noise > 0 && instance && focus && slackOf(value - noise, claim) <= bar
      ? [{ call: { instance, ...focus }, rank: slackOf(value + noise, claim) }]
      : [];
  });
  if (
    closest?.method === 'sampling' &&
    (closest.lower < closest.claim || slackOf(midpoint(closest), closest.claim) <= bar)
  )
    calls.push({
      call: { instance: closest.instance, item: closest.item },
      rank: slackOf(midpoint(closest), closest.claim),
    });
  return leastBy(calls, ({ rank }) => rank)?.call;
}

export const narrowStep = (input: Input): Step =>
  stepOf(narrow, input, (state, { narrowed, lowest, violation }, { margin }) => ({
    // On a very large instance so few samples say less than its examination did.
    state: withLowest(narrowed && narrowed.margin < margin ? { ...state, narrowed } : state, lowest),
    suspect: violation,
  }));
