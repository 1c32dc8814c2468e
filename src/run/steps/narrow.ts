// The sampling margin is wider than the gaps between published constants. So the one sampled item that came nearest to its
// claim gets many more samples, on fresh draws, and the result says how narrow a margin they reached.

import type { StoredCase } from '../../checks/case.js';
import { catchingFaults, withinReach } from '../../checks/examine.js';
import { meansOf, soleSettings } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import { leastBy } from '../../core/math/arrays.js';
import { midpoint, TOLERANCE } from '../../core/math/interval.js';
import { measure } from '../../measure/measure.js';
import type { Group, Value } from '../../measure/measurement.js';
import { Runner } from '../../measure/runner.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { closestCallsOf, type Narrowed } from '../engine/state.js';
import { type Known, type Step, stepOf } from '../engine/step.js';
import type { StepInput } from '../engine/subject.js';
import { targetJob } from '../engine/subject.js';

/** An item whose chance has only been sampled. `items` are its look-alikes, if their average was. */
export interface SampledCall {
  readonly instance: InstanceFile;
  readonly item: number;
  readonly items?: Group;
  readonly claim: number;
}

interface Narrowing {
  readonly narrowed?: Narrowed;
  readonly violation?: StoredCase;
}

const WORK = 1.5 * WORK_SECOND;
/** An item that is just at its claim looks this many standard errors too low about once in 30,000 times. */
const SUSPICIOUS_ERRORS = 4;

export const narrow = targetJob(import.meta.url, 'narrow', (target, input: StepInput & SampledCall): Narrowing => {
  const { instance, item, items, claim } = input;
  const scheme = target.scheme as Scheme;
  const problem = fromInstanceFile(instance);
  const trial = { ...soleSettings(BUDGETS.examine.generated, input), scheme, problem };
  const sample = (): Narrowing => {
    const chance = { items: [item], groups: () => (items ? [items] : []) };
    const measured = measure(new Runner(scheme, problem), chance, 'decide', meansOf(trial));
    const read = (): Value => measured.of(measured.groups[0] ?? item);
    const isOpen = ({ interval }: Value): boolean => interval.lower < claim && interval.upper >= claim - TOLERANCE;
    const allowance = trial.allowance.part(WORK);
    do measured.refine?.(allowance);
    while (measured.refine && !allowance.exhausted && isOpen(read()));
    const { interval, estimate, noise } = read();
    if (interval.upper < claim - TOLERANCE || (noise > 0 && estimate + SUSPICIOUS_ERRORS * noise < claim - TOLERANCE))
      return { violation: { instance, witness: { kind: 'balance', item, ...(measured.groups[0] && { items }) } } };
    return {
      narrowed: { instance, item, ...interval, claim, margin: Math.max(0, 1 - (interval.lower + TOLERANCE) / claim) },
    };
  };
  return withinReach(
    () => catchingFaults(sample, (witness) => ({ violation: { instance, witness } })),
    () => ({}),
  );
});

/** The nearest item that has only been sampled, if it lies within the margin of its claim. A noisy estimate ranks as worse. */
export function nearestSampled({ state, plan }: Known): SampledCall | undefined {
  const { closest } = state.tally;
  const calls = closestCallsOf(state).flatMap(({ instance, witness, value, claim, noise }) =>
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

export const narrowStep = (call: SampledCall): Step =>
  stepOf(narrow, call, (state, { narrowed, violation }, { margin }) => ({
    // On a very large instance so few samples say less than its examination did.
    state: narrowed && narrowed.margin < margin ? { ...state, narrowed } : state,
    suspect: violation,
  }));
