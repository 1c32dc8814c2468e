import { TOLERANCE } from '../core/math/interval.js';
import { isPositive, toText } from '../core/math/rational.js';
import { ceilingsOf } from '../measure/bounds/ceiling.js';
import { type BoundModel, boundModelOf } from '../measure/bounds/model.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import type { Certificate } from './certificate.js';
import { examineFeasibility } from './feasibility/examine.js';
import type { Trial } from './trial.js';

/** Only a scheme to which the harness itself deals the items is surely online: a mixture may have an offline part. */
export const provenArrivalOf = (scheme: Scheme): BoundModel['arrival'] =>
  'online' in scheme ? boundModelOf(scheme).arrival : 'offline';

/** A claim above what the best policy earns needs no samples, unless the code is infeasible and so may earn more. */
export function certifyByCeiling(trial: Trial): Certificate | undefined {
  const { scheme, problem } = trial;
  const [{ activation }, arrival] = [boundModelOf(scheme), provenArrivalOf(scheme)];
  const claims = claimedBalance(scheme, problem);
  for (const { values, share } of ceilingsOf(problem, arrival)) {
    const claim = Math.min(...problem.support.filter((item) => isPositive(values[item])).map((item) => claims[item]));
    if (share >= 1 || share >= claim - 2 * TOLERANCE) continue;
    if (examineFeasibility(trial).status !== 'passed') return undefined;
    const ceiling = String(share + 1e-12);
    return { kind: 'ceiling', activation, arrival, values: values.map(toText), ceiling, claim: String(claim) };
  }
  return undefined;
}
