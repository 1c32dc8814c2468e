import { toInstanceFile } from '../model/families/instance-file.js';
import type { CertifiedViolation } from './certificate.js';
import { auditDeterminism } from './determinism.js';
import { catchingFaults } from './faults.js';
import { kindOf } from './registry.js';
import type { Trial } from './trial.js';
import type { Witness } from './witness.js';

/**
 * A certificate of the violation, if there is one. It goes back to the scheme's own code, by enumeration where that is possible and
 * otherwise on fresh samples, so no search, shortcut or earlier sample has to be trusted.
 */
export function certifyViolation(trial: Trial, witness: Witness): CertifiedViolation | undefined {
  const { scheme, problem } = trial;
  const kind = kindOf(witness);
  if (!kind.concerns(witness, scheme)) return undefined;
  const repeatAudit = catchingFaults<(() => void) | undefined>(
    () => auditDeterminism(scheme, problem, kind.activeSets(witness)),
    () => undefined,
  );
  const found = catchingFaults(
    () => kind.certify(trial, witness),
    (fault) => kindOf(fault).certify(trial, fault),
  );
  if (repeatAudit) catchingFaults(repeatAudit, () => undefined);
  return (
    found && {
      instance: toInstanceFile(found.problem ?? problem),
      witness: found.witness,
      certificate: found.certificate,
    }
  );
}
