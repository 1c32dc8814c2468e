import type { Property } from '../schemes/plugin/scheme.js';
import { auditDeterminism } from './determinism.js';
import { catchingFaults, withinReach } from './faults.js';
import { definitionOf } from './registry.js';
import { type Outcome, type Trial, violated } from './trial.js';

/** One property on one problem. The witness may belong to another property: a crash is always one of feasibility. */
export function examine(trial: Trial, property: Property, audited = true): Outcome {
  const audit = (): Outcome => {
    const repeatAudit = audited ? auditDeterminism(trial.scheme, trial.problem) : undefined;
    const outcome = definitionOf(property).examine(trial);
    repeatAudit?.();
    return outcome;
  };
  return withinReach(
    () => catchingFaults(audit, (witness, depth) => ({ ...violated(witness, 'enumeration'), slack: -depth })),
    (reason) => ({ status: 'undecided', method: 'enumeration', reason }),
  );
}
