import type { Outcome, TrialSettings } from '../../checks/trial.js';
import { VACUOUS } from '../../checks/trial.js';
import type { Effort } from '../../core/budgets.js';
import { BUDGETS } from '../../core/budgets.js';
import { factorial } from '../../core/math/arrays.js';
import { shareOf } from '../../core/math/confidence.js';
import { everyOrder, type Order, sequencesOf } from '../../model/instances/arrivals.js';
import { batchesInOrder } from '../../model/instances/batches.js';
import type { Problem } from '../../model/instances/problem.js';
import { withInstance, withOrder } from '../../model/instances/problem.js';
import { orderOf } from '../../model/online/adversary.js';
import { offerReadings } from '../../schemes/plugin/prepared-rule.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { Objective } from '../../search/objective.js';
import { setupWork } from '../../search/objective.js';
import { climbOrders } from '../../search/orders.js';
import type { Target } from '../../search/target.js';

export interface OrdersTried {
  readonly count: number;
  /** Whether those are all the orders that the scheme can tell apart. */
  readonly all: boolean;
}

const RANK = { violated: 0, undecided: 1, passed: 2, vacuous: 3 };

/** Lower is worse. Among passes a sampled one is worse than an exact one, so that no coverage is claimed for it. */
const rankOfOutcome = ({ status, method, weakest }: Outcome): number =>
  RANK[status] +
  (method === 'sampling' ? 0 : 0.5) +
  (weakest ? 0.1 * Math.min(1, weakest.upper / weakest.claim / 100) : 0);

/** A rule that is not told the order meets only the active items, and a batch has at most one of those. */
const seesOnlyOffers = (scheme: Scheme | undefined): boolean =>
  scheme?.prepareRule !== undefined && scheme.arrival !== 'known' && !scheme.marginals && !scheme.domain?.accepts;

/**
 * A claim about a fixed order is about every order that the scheme can tell apart. The sequences of the support's batches
 * go first, since they are few and most schemes depend on nothing else. Then come the orders that differ in idle items,
 * in vertices and inside batches, unless the scheme was shown not to see those. What cannot be listed is climbed over.
 */
export function examineOrders(
  target: Target,
  given: Problem,
  settings: TrialSettings,
  isOnGrid: boolean,
  audited: boolean,
): { problem: Problem; outcome: Outcome; orders: OrdersTried } {
  const { alwaysAll, mostListed, mostOnGrid, work, climb } = BUDGETS.orders;
  const { allowance, random } = settings;
  const { instance, support } = given;
  let worst = { problem: given, outcome: VACUOUS };
  let [count, isEnumerated] = [0, true];
  const holdsIn = (problem: Problem, effort: Effort): boolean => {
    // A law that the file states is the user's to ask about, whether or not the claim covers it.
    if (!target.admits({ ...problem, statedLaw: undefined })) return true;
    const outcome = target.examine(
      { problem },
      { ...settings, effort, falseAlarm: shareOf(settings.falseAlarm, count) },
      audited && count === 0,
    );
    count++;
    isEnumerated &&= outcome.method === 'enumeration' && outcome.status !== 'undecided';
    allowance.spend(6 * setupWork(problem));
    if (rankOfOutcome(outcome) < rankOfOutcome(worst.outcome)) worst = { problem, outcome };
    return outcome.status !== 'violated';
  };
  const brief = isOnGrid
    ? settings.effort
    : { ...BUDGETS.examine.closestCall, spotChecks: settings.effort.spotChecks / 1000 };
  /** How many orders were examined, if it got through them all. */
  const holdsInAll = (orders: Iterable<Order>, areFew: boolean): number | undefined => {
    const [until, before] = [isOnGrid || areFew ? Infinity : allowance.spent + work, count];
    for (const order of orders) {
      if (allowance.spent >= until || allowance.exhausted) return undefined;
      if (!holdsIn(withInstance(given, instance.with(order)), brief)) return undefined;
    }
    return count - before;
  };
  const all = (listed: number) => ({ ...worst, orders: { count: listed, all: true } });
  const only = () => ({ ...worst, orders: { count, all: false } });
  const isViolated = (): boolean => worst.outcome.status === 'violated';

  const readingsBefore = offerReadings.ofTimeOrVertex;
  if (!isOnGrid && !holdsIn(withOrder(given, orderOf(instance)), settings.effort)) return only();
  const sequences =
    isOnGrid || support.length <= mostListed
      ? holdsInAll(sequencesOf(instance, support), support.length <= alwaysAll)
      : undefined;
  if (sequences !== undefined) {
    const seesInside = !seesOnlyOffers(target.scheme);
    const hasIdleItems = support.length < instance.n;
    const hasBatches = batchesInOrder(instance).length < instance.n;
    const areAll = !instance.vertexOrder && !hasIdleItems && !(seesInside && hasBatches);
    // Where vertices arrive, `instance.batches` shows with which others an idle edge comes.
    const isBlind =
      !seesInside &&
      isEnumerated &&
      offerReadings.ofTimeOrVertex === readingsBefore &&
      !(instance.vertexOrder && hasIdleItems);
    if (areAll || isBlind) return all(sequences);
    const orders = everyOrder(instance, seesInside, isOnGrid ? mostOnGrid : factorial(mostListed));
    const listed = orders && holdsInAll(orders, orders.length <= factorial(alwaysAll));
    if (listed !== undefined) return all(listed);
  }
  if (isViolated() || support.length === 0) return only();
  const objective = target.objective({
    seed: `${random.integer(2 ** 31)}`,
    limits: { maxItems: Infinity, maxK: Infinity },
  }) as Objective;
  const climbed = climbOrders(objective, worst.problem, random, allowance.part(isOnGrid ? brief.sampling : climb));
  holdsIn(climbed.worst, settings.effort);
  count += climbed.tried;
  // A grid claims coverage for every pass that is not marked.
  if (isOnGrid && worst.outcome.status === 'passed') worst.outcome = { ...worst.outcome, isHeuristic: true };
  return only();
}
