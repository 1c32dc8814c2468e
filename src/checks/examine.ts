import { SchemeFault } from '../measure/runner.js';
import type { Scheme } from '../plugin/scheme.js';
import { examineBalancedness } from './balancedness.js';
import { auditDeterminism } from './determinism.js';
import { examineFeasibility } from './feasibility.js';
import { examineMonotonicity } from './monotonicity.js';
import { type Outcome, suspect, type Trial } from './trial.js';
import { PROPERTIES, type Property, type Witness } from './witness.js';

const EXAMINERS: Record<Property, (trial: Trial) => Outcome> = {
  feasibility: examineFeasibility,
  monotonicity: examineMonotonicity,
  balancedness: examineBalancedness,
};

/** Feasibility, and whichever of the others the scheme claims. */
export const claimedProperties = ({ claims }: Scheme): Property[] =>
  PROPERTIES.filter((property) =>
    property === 'monotonicity' ? claims.monotone : property === 'feasibility' || claims.balance !== undefined,
  );

const witnessOfFault = ({ form, active }: SchemeFault): Witness => ({
  kind: 'output',
  form,
  active: active.slice(),
  draws: [],
});

/** Runs `action`; a scheme that throws or returns nonsense in it gives `onFault` a feasibility witness. */
export function catchingFaults<T>(action: () => T, onFault: (witness: Witness) => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof SchemeFault) return onFault(witnessOfFault(error));
    throw error;
  }
}

/** One property on one problem. A suspect's witness may belong to another property: a crash is always one of feasibility. */
export function examine(trial: Trial, property: Property, audited = true): Outcome {
  return catchingFaults(
    () => {
      const repeatAudit = audited ? auditDeterminism(trial.scheme, trial.problem) : undefined;
      const outcome = EXAMINERS[property](trial);
      repeatAudit?.();
      return outcome;
    },
    (witness) => suspect(witness, 'enumeration'),
  );
}
