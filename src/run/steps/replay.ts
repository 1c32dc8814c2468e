import type { StoredCase } from '../../checks/case.js';
import { restoreCase } from '../../checks/case.js';
import { soleSettings } from '../../checks/trial.js';
import type { Verdict } from '../../checks/verdict.js';
import type { Witness } from '../../checks/witness.js';
import { BUDGETS } from '../../core/budgets.js';
import { InputError } from '../../core/errors.js';
import { now } from '../../core/math/clock.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { demand, Invalid } from '../../evidence/verifier/demand.js';
import type { WitnessRecord } from '../../evidence/verifier/shapes.js';
import { demandActiveSet, readSystem } from '../../evidence/verifier/system.js';
import { setsNamedBy } from '../../evidence/verifier/witness.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { problemFor } from '../../schemes/plugin/domain.js';
import type { Target } from '../../search/target.js';
import { ignoringFloatError } from '../../search/targets/float-error.js';
import { type Step, stepOf } from '../engine/step.js';
import type { StepInput } from '../engine/subject.js';
import { targetJob } from '../engine/subject.js';
import { confirmViolation } from './confirm.js';
import { absorbFinding } from './findings.js';

export interface Replayed {
  readonly verdict: Verdict;
  readonly reason?: string;
  /** What fails now. */
  readonly counterexample: Counterexample | null;
}

/** An edited witness must not be able to accuse a right scheme, so it meets the verifier's conditions first. */
function complaintAbout(witness: Witness, instance: InstanceFile): string | undefined {
  try {
    const system = readSystem(instance);
    for (const set of setsNamedBy(system, witness as WitnessRecord)) {
      demandActiveSet(system, set);
      demand(
        set.every((item, index) => index === 0 || item > set[index - 1]),
        `the active set [${set}] does not ascend`,
      );
    }
    return undefined;
  } catch (error) {
    if (error instanceof Invalid) return error.message;
    throw error;
  }
}

/** Where a counterexample says to look. */
export const caseOf = ({ instance, witness }: Counterexample): StoredCase =>
  witness.kind === 'claim' ? { instance, parameters: witness.parameters } : { instance, witness };

const undecided = (reason: string): Replayed => ({ verdict: 'undecided', reason, counterexample: null });

/** Tries the recorded witness against the code as it is now and, if that holds, the rest of the instance. */
export const replayCase = targetJob(
  import.meta.url,
  'replayCase',
  (target, input: StepInput & { recorded: StoredCase }): Replayed => {
    const { instance, witness } = input.recorded;
    const complaint = witness && instance && complaintAbout(witness, instance);
    if (complaint) throw new InputError(`witness: ${complaint}`);
    let given = restoreCase(input.recorded);
    try {
      if (target.scheme && given.problem) given = { ...given, problem: problemFor(target.scheme, given.problem) };
    } catch (error) {
      if (error instanceof InputError) return undecided(`the instance is now ${error.message}`);
      throw error;
    }
    const own = { ...input, falseAlarm: input.falseAlarm / 3 };
    const { counterexample, rejection } = confirmViolation(target, given, own);
    if (counterexample) return { verdict: 'refuted', counterexample };
    if (rejection) return undecided(rejection);
    const outcome = ignoringFloatError(target).examine(given, soleSettings(BUDGETS.examine.confirming, own));
    if (outcome.status !== 'violated' && now() >= input.deadline) return undecided('the time limit cut the run short');
    if (outcome.status === 'vacuous' && !outcome.isExcused && target.statement)
      return undecided("the case no longer meets the claim's hypotheses");
    if (outcome.status === 'passed' || outcome.status === 'vacuous') return { verdict: 'passed', counterexample: null };
    const other =
      outcome.status === 'violated'
        ? confirmViolation(target, { ...given, witness: outcome.witness }, { ...own, seed: `${own.seed}/again` })
        : {};
    if (other.counterexample) return { verdict: 'refuted', counterexample: other.counterexample };
    return other.isExcused
      ? { verdict: 'passed', counterexample: null }
      : undecided(other.rejection ?? outcome.reason ?? 'the samples neither confirm the finding nor clear the scheme');
  },
);

/** The first of some earlier findings that still holds. One whose witness is malformed is passed over. */
export function firstConfirmed(
  target: Target,
  input: StepInput & { saved: readonly StoredCase[] },
): Counterexample | undefined {
  for (const stored of input.saved) {
    const given = restoreCase(stored);
    const isMalformed = stored.witness && stored.instance && complaintAbout(stored.witness, stored.instance);
    if (isMalformed || (target.scheme && !(given.problem && target.admits(given.problem)))) continue;
    const { counterexample } = confirmViolation(target, given, {
      ...input,
      falseAlarm: input.falseAlarm / input.saved.length,
    });
    if (counterexample) return counterexample;
  }
  return undefined;
}

export const reconfirm = targetJob(import.meta.url, 'reconfirm', firstConfirmed);

export const reconfirmStep = (saved: readonly StoredCase[]): Step => stepOf(reconfirm, { saved }, absorbFinding);
