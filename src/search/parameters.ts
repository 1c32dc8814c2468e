import type { Case } from '../checks/case.js';
import type { Score } from '../checks/score.js';
import { isVacuous } from '../checks/score.js';
import { BUDGETS } from '../core/budgets.js';
import { Allowance } from '../core/math/allowance.js';
import { choose } from '../core/random/random.js';
import { Sampler } from '../core/random/sampler.js';
import { drawOne } from '../model/families/common/arbitraries.js';
import type { Statement } from '../schemes/plugin/claim.js';
import { Readings } from './climb.js';
import type { ClimbJob, ClimbReport } from './directed.js';
import { rankOf } from './directed.js';
import type { ClosestCall } from './objective.js';
import { parameterValues, withinRange } from './parameter-values.js';

/** Climbs over the parameters of a claim about numbers alone. */
export function climbParameters(
  statement: Statement,
  score: (given: Case) => Score,
  { seed, work, deadline }: ClimbJob,
): ClimbReport {
  const random = new Sampler(seed);
  const ranges = Object.entries(statement.parameters ?? {});
  const fresh = parameterValues(statement);
  const readings = new Readings();
  let closest: ClosestCall | undefined;
  for (
    const allowance = new Allowance(work, deadline);
    !allowance.exhausted;
    allowance.spend(BUDGETS.climb.claimTest / 2)
  ) {
    let parameters = closest?.parameters;
    if (parameters && ranges.length > 0 && random.bernoulli(0.6)) {
      const [name, range] = choose(random, ranges);
      const step =
        choose(random, [-1, 1]) *
        Math.max(range.integer ? 1 : 0, (range.max - range.min) * 10 ** (-4 * random.uniform()));
      parameters = { ...parameters, [name]: withinRange(range, parameters[name] + step) };
    } else parameters = drawOne(fresh, random);
    const read = score({ parameters });
    readings.add(read, 0);
    if (!isVacuous(read) && (!closest || rankOf(read) < rankOf(closest)))
      closest = { ...read, parameters, instance: null };
  }
  return { closest, ...readings };
}
