import { BUDGETS } from '../core/budgets.js';
import { WORK_SECOND } from '../core/math/allowance.js';
import { isBelow, TOLERANCE } from '../core/math/interval.js';
import { gapCeiling } from '../measure/bounds/gap-ceiling.js';
import { toInstanceFile } from '../model/families/instance-file.js';
import type { Problem } from '../model/instances/problem.js';
import { lawOf } from '../model/law/law-of.js';
import { certifyByCeiling } from './ceiling.js';
import type { Certificate, CertifiedViolation } from './certificate.js';
import { auditDeterminism } from './determinism.js';
import { catchingFaults } from './examine.js';
import { certifyOutput } from './feasibility/certify.js';
import { examineFeasibility, formsOf, OutputTest } from './feasibility/examine.js';
import { evidenceOf, type MeasuredSide, measureSide } from './sides.js';
import type { Trial } from './trial.js';
import { type Comparison, sidesOf, type Witness } from './witness.js';

/** Intervals at this false-alarm probability separate at about so many standard errors. */
const errorsToSeparate = (falseAlarm: number): number => Math.sqrt(2 * Math.log(1e3 / falseAlarm));

/** Enough runs to see whether the code keeps more than a feasible scheme could. */
const CEILING_SAMPLING = 0.02 * WORK_SECOND;

/** A claim above the correlation gap needs no samples, unless the code exceeds the gap and so is infeasible instead. */
function certifyByGap(trial: Trial, witness: Comparison, below: MeasuredSide, claim: number): Certificate | undefined {
  const { problem, allowance } = trial;
  const ceiling =
    witness.kind === 'balance' &&
    witness.items?.length === problem.support.length &&
    lawOf(problem).isIndependent &&
    trial.scheme.activation !== 'vertices'
      ? gapCeiling(problem)
      : undefined;
  if (!ceiling || ceiling.balance >= claim - 2 * TOLERANCE) return undefined;
  for (const part = allowance.part(CEILING_SAMPLING); !part.exhausted; ) below.refine?.(part);
  if (below.value().interval.lower > ceiling.balance || examineFeasibility(trial).status === 'violated')
    return undefined;
  return {
    kind: 'correlation-gap',
    rank: ceiling.rank,
    ceiling: String(ceiling.balance + 1e-12),
    claim: String(claim),
  };
}

function separate(
  trial: Trial,
  witness: Comparison,
  below: MeasuredSide,
  above: MeasuredSide,
): Certificate | undefined {
  const byGap = below.refine && certifyByGap(trial, witness, below, above.value().interval.lower);
  if (byGap) return byGap;
  const sampled = [below, above].filter((side) => side.refine);
  const allowance = trial.allowance.part(trial.effort.sampling);
  const total = allowance.left;
  // A claim above 1 is beyond the interval of no samples at all, but a certificate needs some.
  for (const side of sampled) side.refine?.(allowance);
  while (!isBelow(below.value().interval, above.value().interval)) {
    if (sampled.length === 0 || allowance.exhausted) return undefined;
    for (const side of sampled) side.refine?.(allowance);
    const error = below.value().noise + above.value().noise;
    const errorAtTheEnd = error * Math.sqrt(allowance.spent / total);
    // Giving up is always safe, and saves the rest when even a generous gap would stay out of reach.
    if (
      above.value().estimate - below.value().estimate + BUDGETS.screen.clearErrors * error <
      errorsToSeparate(trial.falseAlarm) * errorAtTheEnd
    )
      return undefined;
  }
  const basis =
    sampled.length > 0
      ? ({ basis: 'statistical', errorBound: sampled.length * trial.falseAlarm } as const)
      : ({ basis: 'enumerated' } as const);
  return {
    kind: 'comparison',
    ...basis,
    below: evidenceOf(below.value(), trial.falseAlarm),
    above: evidenceOf(above.value(), trial.falseAlarm),
  };
}

/** A certificate, with the problem and the witness that it is about. */
type Found = Omit<CertifiedViolation, 'instance'> & { readonly problem?: Problem };

function certifyComparison(whole: Trial, witness: Comparison): Found | undefined {
  const trial = { ...whole, falseAlarm: whole.falseAlarm / 2 };
  if (witness.kind === 'balance' && witness.byCeiling) {
    const certificate = certifyByCeiling(trial);
    return certificate && { witness, certificate };
  }
  const [below, above] = sidesOf(witness).map((side) => measureSide(trial, side, 'certify'));
  const certificate = below && above && separate(trial, witness, below, above);
  if (!below || !certificate) return undefined;
  if (witness.kind !== 'balance') return { witness, certificate };
  const { activation, arrival } = trial.scheme;
  const problem = below.worstCase?.runner.problem ?? trial.problem;
  const strategy = certificate.kind === 'comparison' && below.worstCase?.strategy?.(certificate.basis === 'enumerated');
  const { kind, item, items } = witness;
  const model = {
    ...(activation === 'pairwise' && problem.statedLaw && { activation }),
    ...(activation === 'vertices' && arrival === 'random' && { activation, arrival }),
    ...(strategy && { strategy }),
  };
  return { problem, witness: { kind, item, ...(items && { items }), ...model }, certificate };
}

function findOutput(
  trial: Trial,
  hint: Witness & { kind: 'output' },
): Omit<CertifiedViolation, 'instance'> | undefined {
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
 * A certificate of the violation, if there is one. It goes back to the scheme's own code, by enumeration where that is possible and
 * otherwise on fresh samples, so no search, shortcut or earlier sample has to be trusted.
 */
export function certifyViolation(trial: Trial, witness: Witness): CertifiedViolation | undefined {
  if (!concerns(witness, trial)) return undefined;
  const { scheme, problem } = trial;
  const sets =
    witness.kind === 'output' ? [witness.active] : sidesOf(witness).flatMap(({ active }) => (active ? [active] : []));
  const repeatAudit = catchingFaults<(() => void) | undefined>(
    () => auditDeterminism(scheme, problem, sets),
    () => undefined,
  );
  const found = catchingFaults<Found | undefined>(
    () => (witness.kind === 'output' ? findOutput(trial, witness) : certifyComparison(trial, witness)),
    (fault) => (fault.kind === 'output' ? findOutput(trial, fault) : undefined),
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

/** How far the first side of a comparison lies above the second, from few outcomes or samples. It accuses nobody. */
export function comparisonSlack(trial: Trial, witness: Comparison): number | undefined {
  const [below, above] = sidesOf(witness).map((side) => measureSide(trial, side, 'decide'));
  for (const side of [below, above])
    for (const part = trial.allowance.part(trial.effort.sampling); side?.refine && !part.exhausted; ) side.refine(part);
  return below && above && below.value().estimate - above.value().estimate;
}
