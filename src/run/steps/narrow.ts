// The sampling margin is wider than the gaps between published constants. So the one sampled item that came nearest to its
// claim gets many more samples, on fresh draws, and the result says how narrow a margin they reached.

import type { StoredCase } from '../../checks/case.js';
import { catchingFaults, withinReach } from '../../checks/examine.js';
import type { Weakest } from '../../checks/trial.js';
import { meansOf, soleSettings } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { measure } from '../../measure/measure.js';
import type { Group, Value } from '../../measure/measurement.js';
import { Runner } from '../../measure/runner.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { StepInput } from '../engine/subject.js';
import { targetJob } from '../engine/subject.js';

/** An item whose chance has only been sampled. `items` are its look-alikes, if their average was. */
export interface SampledCall {
  readonly instance: InstanceFile;
  readonly item: number;
  readonly items?: Group;
  readonly claim: number;
}

export interface Narrowed extends Weakest {
  readonly instance?: InstanceFile;
  /** The share of its claim by which the item may still fall short. */
  readonly margin: number;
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
