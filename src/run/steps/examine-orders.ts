import type { Outcome, TrialSettings } from '../../checks/trial.js';
import { VACUOUS } from '../../checks/trial.js';
import type { Effort } from '../../core/budgets.js';
import { BUDGETS } from '../../core/budgets.js';
import { shareOf } from '../../core/math/confidence.js';
import type { Problem } from '../../model/instances/problem.js';
import { withOrder } from '../../model/instances/problem.js';
import { orderOf } from '../../model/online/adversary.js';
import type { Objective } from '../../search/objective.js';
import { setupWork } from '../../search/objective.js';
import { allOrders, climbOrders } from '../../search/orders.js';
import type { Target } from '../../search/target.js';

export interface OrdersTried {
  readonly count: number;
  /** Whether those are all the orders of the support. */
  readonly all: boolean;
}

const RANK = { violated: 0, undecided: 1, passed: 2, vacuous: 3 };

/** Lower is worse. Among passes a sampled one is worse than an exact one, so that no coverage is claimed for it. */
const rankOfOutcome = ({ status, method, weakest }: Outcome): number =>
  RANK[status] +
  (method === 'sampling' ? 0 : 0.5) +
  (weakest ? 0.1 * Math.min(1, weakest.upper / weakest.claim / 100) : 0);

/** A claim about a fixed order is about every order. This examines all where they are few, and else climbs over them. */
export function examineOrders(
  target: Target,
  given: Problem,
  settings: TrialSettings,
  mustTryAll: boolean,
  audited: boolean,
): { problem: Problem; outcome: Outcome; orders: OrdersTried } {
  const { alwaysAll, mostListed, work, climb } = BUDGETS.orders;
  const { allowance, random } = settings;
  const size = given.support.length;
  let worst = { problem: given, outcome: VACUOUS };
  let count = 0;
  const holdsIn = (problem: Problem, effort: Effort): boolean => {
    // A law that the file states is the user's to ask about, whether or not the claim covers it.
    if (!target.admits({ ...problem, statedLaw: undefined })) return true;
    const outcome = target.examine(
      { problem },
      { ...settings, effort, falseAlarm: shareOf(settings.falseAlarm, count) },
      audited && count === 0,
    );
    count++;
    allowance.spend(6 * setupWork(problem));
    if (rankOfOutcome(outcome) < rankOfOutcome(worst.outcome)) worst = { problem, outcome };
    return outcome.status !== 'violated';
  };
  const result = (all: boolean) => ({ ...worst, orders: { count, all } });
  if (!mustTryAll && !holdsIn(withOrder(given, orderOf(given.instance)), settings.effort)) return result(false);
  if (mustTryAll || size <= mostListed) {
    const brief = mustTryAll
      ? settings.effort
      : { ...BUDGETS.examine.closestCall, spotChecks: settings.effort.spotChecks / 1000 };
    const [until, before] = [mustTryAll || size <= alwaysAll ? Infinity : allowance.spent + work, count];
    let isComplete = true;
    for (const problem of allOrders(given)) {
      isComplete = allowance.spent < until && !allowance.exhausted && holdsIn(problem, brief);
      if (!isComplete) break;
    }
    if (isComplete) count -= before;
    if (isComplete || worst.outcome.status === 'violated') return result(isComplete);
  }
  const objective = target.objective({
    seed: `${random.integer(2 ** 31)}`,
    limits: { maxItems: Infinity, maxK: Infinity },
  }) as Objective;
  const climbed = climbOrders(objective, worst.problem, random, allowance.part(climb));
  holdsIn(climbed.worst, settings.effort);
  count += climbed.tried;
  return result(false);
}
