import { TOLERANCE } from '../core/math/interval.js';
import { isPositive, toText } from '../core/math/rational.js';
import { boundArrivalsFor } from '../measure/bounds/applies.js';
import { type Ceiling, ceilingsOf } from '../measure/bounds/ceiling.js';
import { type BoundModel, boundModelOf } from '../measure/bounds/model.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import type { Problem } from '../model/instances/problem.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import type { Certificate } from './certificate.js';
import { examineFeasibility } from './feasibility/examine.js';
import type { Trial } from './trial.js';

/** The arrival of the lowest bound that holds for the scheme. */
export const provenArrivalOf = (scheme: Scheme): BoundModel['arrival'] => boundArrivalsFor(scheme)[0] ?? 'offline';

function* ceilingsFor(scheme: Scheme, problem: Problem): Generator<Ceiling & Pick<BoundModel, 'arrival'>> {
  for (const arrival of boundArrivalsFor(scheme)) {
    let isInReach = false;
    for (const ceiling of ceilingsOf(problem, arrival)) {
      isInReach ||= ceiling.share < 1;
      yield { ...ceiling, arrival };
    }
    // The next arrival's bound is no lower, so it serves only where this one is out of reach.
    if (isInReach) return;
  }
}

/** A claim above what the best policy earns needs no samples, unless the code is infeasible and so may earn more. */
export function certifyByCeiling(trial: Trial): Certificate | undefined {
  const { scheme, problem } = trial;
  const { activation } = boundModelOf(scheme);
  const claims = claimedBalance(scheme, problem);
  for (const { values, share, arrival } of ceilingsFor(scheme, problem)) {
    const claim = Math.min(...problem.support.filter((item) => isPositive(values[item])).map((item) => claims[item]));
    if (share >= 1 || share >= claim - 2 * TOLERANCE) continue;
    if (examineFeasibility(trial).status !== 'passed') return undefined;
    const ceiling = String(share + 1e-12);
    return { kind: 'ceiling', activation, arrival, values: values.map(toText), ceiling, claim: String(claim) };
  }
  return undefined;
}
