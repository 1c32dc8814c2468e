// Shrinks a violation, and confirms the smallest form of it that holds up. A counterexample is made nowhere else.

import type { StoredCase, Violation } from '../../checks/case.js';
import { restoreCase } from '../../checks/case.js';
import { certifyViolation } from '../../checks/certify.js';
import { withinReach } from '../../checks/faults.js';
import { readStatement } from '../../checks/statement.js';
import { soleSettings } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { now } from '../../core/math/clock.js';
import { toClaimCounterexample } from '../../evidence/claim-counterexample.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { toCounterexample } from '../../evidence/counterexample.js';
import { verifyCounterexample } from '../../evidence/verifier/verify.js';
import { schemeModelOf } from '../../measure/bounds/model.js';
import { withOrder } from '../../model/instances/problem.js';
import { orderOf } from '../../model/online/adversary.js';
import { valuesOf } from '../../schemes/plugin/parameters.js';
import { isFixedOrder } from '../../schemes/plugin/scheme.js';
import { shrinkViolation } from '../../search/shrink/violation.js';
import type { Target } from '../../search/target.js';
import { ignoringFloatError, isOnlyFloatError } from '../../search/targets/float-error.js';
import type { StepInput } from '../engine/subject.js';
import { targetJob } from '../engine/subject.js';

export interface Confirmation {
  readonly counterexample?: Counterexample;
  /** Whether it was cleared, as only floating-point error. */
  readonly isExcused?: boolean;
  /** Present if the verifier refused the certificate. It says so, as the reason for no verdict. */
  readonly rejection?: string;
}

function certify(
  { scheme, statement }: Target,
  violation: Violation,
  input: StepInput,
  sampling: number,
): Counterexample | undefined {
  const { subject, runSeed } = input;
  if (statement) {
    const reading = readStatement(statement, violation);
    return reading?.status === 'refuted' ? toClaimCounterexample(statement, violation, reading, runSeed) : undefined;
  }
  const { problem: given, witness } = violation;
  if (!scheme || !given || !witness) return undefined;
  const problem = isFixedOrder(scheme.arrival) ? withOrder(given, orderOf(given.instance)) : given;
  const { confirming } = BUDGETS.examine;
  const settings = soleSettings(
    { ...confirming, sampling: Math.min(confirming.sampling, sampling) },
    { ...input, seed: `${input.seed}/confirm` },
  );
  const certified = withinReach(
    () => certifyViolation({ ...settings, scheme, problem }, witness),
    () => undefined,
  );
  const origin = {
    subject: subject.name,
    scheme: scheme.name === subject.name ? undefined : scheme.name,
    seed: runSeed,
    claimOverride: subject.claim,
    parameters: scheme.parameters && valuesOf(scheme),
    model: schemeModelOf(scheme),
  };
  return certified && toCounterexample(certified, origin);
}

/** Sampling stops as soon as the intervals part, so the gap between their ends says nothing of the depth. */
function depthOf({ basis, below, above }: Extract<Counterexample['certificate'], { kind: 'comparison' }>): number {
  const middle = ({ lower, upper }: typeof below): number => (Number(lower) + Number(upper)) / 2;
  return basis === 'statistical' ? middle(above) - middle(below) : Number(above.lower) - Number(below.upper);
}

/** The only source of accusations: the code fails again, not by floating-point error, and the verifier accepts the certificate. */
export function confirmViolation(
  target: Target,
  violation: Violation,
  input: StepInput,
  sampling = Infinity,
): Confirmation {
  const counterexample = certify(target, violation, input, sampling);
  if (!counterexample) return {};
  const { certificate, witness } = counterexample;
  const depth = certificate.kind === 'comparison' ? depthOf(certificate) : undefined;
  const confirmed = witness.kind === 'claim' ? violation : { ...violation, witness };
  if (!('ceiling' in certificate) && isOnlyFloatError(target, confirmed, depth)) return { isExcused: true };
  const { valid, reason, pastReach } = verifyCounterexample(counterexample);
  if (valid) return { counterexample };
  return {
    rejection: pastReach
      ? `a violation was found, but its certificate is past the verifier's reach: ${reason}`
      : `a violation was found, but the verifier rejected its certificate, which is a fault of crs-check and worth reporting: ${reason}`,
  };
}

export const withGrace = <Input extends StepInput>(input: Input): Input => ({
  ...input,
  deadline: Math.max(input.deadline, now() + BUDGETS.time.graceMs),
});

export const shrinkAndConfirm = targetJob(
  import.meta.url,
  'shrinkAndConfirm',
  (target, given: StepInput & { violation: StoredCase }): Confirmation => {
    const input = withGrace(given);
    const forms = shrinkViolation(ignoringFloatError(target), restoreCase(input.violation), input);
    let confirmation: Confirmation = {};
    for (const [index, { sampling, ...form }] of forms.entries()) {
      const latest = confirmViolation(
        target,
        form,
        { ...input, seed: `${input.seed}/${index}`, falseAlarm: input.falseAlarm / forms.length },
        sampling,
      );
      if (latest.counterexample) return latest;
      // No later form excuses a violation that was certified.
      if (!confirmation.rejection) confirmation = latest;
    }
    return confirmation;
  },
);
