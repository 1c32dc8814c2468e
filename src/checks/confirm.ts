import { toInstanceFile } from '../families/instance-file.js';
import { isBelow } from '../math/interval.js';
import type { Certificate, Finding } from './certificate.js';
import { certifyOutput } from './confirm-output.js';
import { auditDeterminism } from './determinism.js';
import { estimatorFor } from './estimators.js';
import { catchingFaults } from './examine.js';
import { formsOf, OutputTest } from './feasibility.js';
import type { Trial } from './trial.js';
import { type Comparison, sidesOf, type Witness } from './witness.js';

/** Intervals at this budget separate at about so many standard errors. */
const errorsToSeparate = (budget: number): number => Math.sqrt(2 * Math.log(1e3 / budget));

function certifyComparison(whole: Trial, witness: Comparison): Certificate | undefined {
  const trial = { ...whole, budget: whole.budget / 2 };
  const [below, above] = sidesOf(witness).map((side) => estimatorFor(trial, side));
  if (!below || !above) return undefined;
  const sampled = [below, above].filter((estimator) => estimator.refine);
  const allowance = trial.allowance.part(trial.effort.sampling);
  const total = allowance.left;
  // A claim above 1 is beyond the interval of no samples at all, but a certificate needs some.
  for (const estimator of sampled) estimator.refine?.(allowance);
  while (!isBelow(below.interval, above.interval)) {
    if (sampled.length === 0 || allowance.exhausted) return undefined;
    for (const estimator of sampled) estimator.refine?.(allowance);
    const error = below.error + above.error;
    const errorAtTheEnd = error * Math.sqrt(allowance.spent / total);
    // Giving up is always safe, and saves the rest when even a generous gap would stay out of reach.
    if (above.estimate - below.estimate + 3.5 * error < errorsToSeparate(trial.budget) * errorAtTheEnd)
      return undefined;
  }
  const basis =
    sampled.length > 0
      ? ({ basis: 'statistical', errorBound: sampled.length * trial.budget } as const)
      : ({ basis: 'enumerated' } as const);
  return { kind: 'comparison', ...basis, below: below.evidence(), above: above.evidence() };
}

function confirmOutput(trial: Trial, hint: Witness & { kind: 'output' }): Omit<Finding, 'instance'> | undefined {
  const witness = catchingFaults(
    () => {
      const test = new OutputTest(trial, hint.form);
      test.followHint(hint);
      return test.witness;
    },
    (ofPrepare) => ofPrepare,
  );
  const certificate = witness?.kind === 'output' ? certifyOutput(trial, witness) : undefined;
  return witness && certificate && { witness, certificate };
}

/** Whether the scheme, as it now stands, has the form or makes the declaration that the witness is about. */
function concerns(witness: Witness, trial: Trial): boolean {
  const { marginals, structure } = trial.scheme;
  const hasSetForm = formsOf(trial).includes('set-form');
  if (witness.kind === 'output') return witness.form === 'code' || hasSetForm;
  if (witness.kind !== 'disagreement') return true;
  const { local, symmetric } = structure ?? {};
  return Boolean(
    { marginals, 'set-form': hasSetForm, local, symmetric, structure: local || symmetric }[witness.declaration],
  );
}

/**
 * The only source of accusations. It goes back to the scheme's own code, by enumeration where that is possible and
 * otherwise on fresh samples, so no search, shortcut or earlier sample has to be trusted.
 */
export function confirm(trial: Trial, suspicion: Witness): Finding | undefined {
  if (!concerns(suspicion, trial)) return undefined;
  const { scheme, problem } = trial;
  const sets =
    suspicion.kind === 'output'
      ? [suspicion.active]
      : sidesOf(suspicion).flatMap(({ active }) => (active ? [active] : []));
  const repeatAudit = catchingFaults<(() => void) | undefined>(
    () => auditDeterminism(scheme, problem, sets),
    () => undefined,
  );
  const found = catchingFaults(
    () => {
      if (suspicion.kind === 'output') return confirmOutput(trial, suspicion);
      const certificate = certifyComparison(trial, suspicion);
      return certificate && { witness: suspicion, certificate };
    },
    (fault) => (fault.kind === 'output' ? confirmOutput(trial, fault) : undefined),
  );
  if (repeatAudit) catchingFaults(repeatAudit, () => undefined);
  return found && { instance: toInstanceFile(problem), ...found };
}
