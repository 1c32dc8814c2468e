import { WORK_SECOND } from '../../core/math/allowance.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { gapCeiling } from '../../measure/bounds/gap-ceiling.js';
import { lawOf } from '../../model/law/law-of.js';
import { certifyByCeiling } from '../ceiling.js';
import type { Certificate, Certified } from '../certificate.js';
import { forOneSide, separate } from '../comparison.js';
import { examineFeasibility } from '../feasibility/examine.js';
import { lawModelOf } from '../law-model.js';
import type { Sides } from '../quantity.js';
import { type MeasuredSide, measureSide } from '../sides.js';
import type { Trial } from '../trial.js';
import type { BalanceWitness } from './witness.js';

export const sidesOf = ({ item, items = [item] }: BalanceWitness): Sides => [
  { source: 'code', items },
  { source: 'claim', items },
];

/** Enough runs to see whether the code keeps more than a feasible scheme could. */
const CEILING_SAMPLING = 0.02 * WORK_SECOND;

/** A claim above the correlation gap needs no samples, unless the code exceeds the gap and so is infeasible instead. */
function certifyByGap(
  trial: Trial,
  witness: BalanceWitness,
  below: MeasuredSide,
  claim: number,
): Certificate | undefined {
  const { problem, allowance } = trial;
  const ceiling =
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

export function certifyBalance(whole: Trial, witness: BalanceWitness): Certified | undefined {
  const trial = forOneSide(whole);
  if (witness.byCeiling) {
    const certificate = certifyByCeiling(trial);
    return certificate && { witness, certificate };
  }
  const [below, above] = sidesOf(witness).map((side) => measureSide(trial, side, 'certify'));
  if (!below || !above) return undefined;
  const byGap = below.refine && certifyByGap(trial, witness, below, above.value().interval.lower);
  const certificate = byGap ?? separate(trial, below, above);
  if (!certificate) return undefined;
  const problem = below.worstCase?.runner.problem ?? trial.problem;
  const strategy = certificate.kind === 'comparison' && below.worstCase?.strategy?.(certificate.basis === 'enumerated');
  const { kind, item, items } = witness;
  const model = { ...lawModelOf(trial.scheme, problem), ...(strategy && { strategy }) };
  return { problem, witness: { kind, item, ...(items && { items }), ...model }, certificate };
}
