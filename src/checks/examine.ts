import { depthOf, SchemeFault } from '../measure/runner.js';
import { isOutOfReach } from '../schemes/plugin/obstacle.js';
import type { Property, Scheme } from '../schemes/plugin/scheme.js';
import { PROPERTIES } from '../schemes/plugin/scheme.js';
import { examineBalancedness } from './balancedness/examine.js';
import { auditDeterminism } from './determinism.js';
import { examineFeasibility } from './feasibility/examine.js';
import { examineMonotonicity } from './monotonicity/examine.js';
import { type Outcome, type Trial, violated } from './trial.js';
import type { Witness } from './witness.js';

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

/** Runs `action`; a scheme that throws or returns nonsense in it gives `onFault` a feasibility witness. */
export function catchingFaults<T>(action: () => T, onFault: (witness: Witness, depth: number) => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SchemeFault)) throw error;
    return onFault({ kind: 'output', form: error.form, active: error.active.slice(), draws: [] }, depthOf(error));
  }
}

/** Runs `action`, unless the problem is too large for the harness to run the scheme on it. */
export function withinReach<T>(action: () => T, otherwise: (reason: string) => T): T {
  try {
    return action();
  } catch (error) {
    if (isOutOfReach(error)) return otherwise(error.message);
    throw error;
  }
}

/** One property on one problem. The witness may belong to another property: a crash is always one of feasibility. */
export function examine(trial: Trial, property: Property, audited = true): Outcome {
  const audit = (): Outcome => {
    const repeatAudit = audited ? auditDeterminism(trial.scheme, trial.problem) : undefined;
    const outcome = EXAMINERS[property](trial);
    repeatAudit?.();
    return outcome;
  };
  return withinReach(
    () => catchingFaults(audit, (witness, depth) => ({ ...violated(witness, 'enumeration'), slack: -depth })),
    (reason) => ({ status: 'undecided', method: 'enumeration', reason }),
  );
}
