// The plans of climbs that several schedules share.

import { itemsIn } from '../../checks/case.js';
import { BUDGETS } from '../../core/budgets.js';
import { leastBy } from '../../core/math/arrays.js';
import type { Limits } from '../../model/families/common/space.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ClimbPlan } from '../../search/directed.js';
import { rankOf } from '../../search/directed.js';
import type { ClosestCall } from '../../search/objective.js';
import type { StrategyName } from '../../search/strategies.js';
import { exactClosestCall } from '../engine/closest-calls.js';
import { closestCallsOf } from '../engine/state.js';
import type { Known, Stage } from '../engine/step.js';
import { isFlat } from '../engine/tally.js';
import { climbStep } from '../steps/climb.js';

const { plain } = BUDGETS;

export const planOf = (
  starts: ClimbPlan['starts'],
  limits: Limits,
  [items, work]: readonly [number, number],
  strategy: StrategyName = 'climb',
): ClimbPlan => ({
  strategy,
  starts,
  limits: items === Infinity ? limits : { ...limits, maxItems: Math.min(items, limits.maxItems ?? Infinity) },
  work,
});

const nearestCall = ({ state }: Known, leastItems: number, mostItems: number): ClosestCall | undefined =>
  leastBy(
    closestCallsOf(state).filter((closest) => itemsIn(closest) >= leastItems && itemsIn(closest) <= mostItems),
    rankOf,
  );

/** The user's pattern, and the nearest calls with a few numbers of items. */
function callsToGrow(known: Known): InstanceFile[] {
  const calls = [
    known.state.pattern,
    nearestCall(known, 2, 3),
    nearestCall(known, 4, 6),
    nearestCall(known, 7, 10),
    nearestCall(known, 11, BUDGETS.growth.mostCallItems),
  ];
  return [...new Set(calls)].flatMap((closest) => closest?.instance ?? []);
}

export const growthPlan = (
  known: Known,
  { maxItems = BUDGETS.growth.mostItems, maxK }: Limits,
): ClimbPlan & { readonly starts: readonly InstanceFile[] } => ({
  strategy: isFlat(known.state.tally) ? 'guided growth' : 'growth',
  starts: callsToGrow(known),
  limits: { maxItems, maxK },
  work: BUDGETS.growth.plain,
  leastSlack: exactClosestCall([...closestCallsOf(known.state), ...(known.state.summit ? [known.state.summit] : [])])
    ?.slack,
});

export function renumberingPlans(known: Known, limits: Limits): ClimbPlan[] {
  const start = nearestCall(known, 1, BUDGETS.growth.mostSeedItems)?.instance;
  return start ? [planOf([start], limits, plain.renumbering, 'renumbering')] : [];
}

export const sweepPlan = (limits: Limits, strategy: StrategyName = 'sweep'): ClimbPlan =>
  planOf('small-shapes', limits, plain.smallShapes, strategy);

export const trialsPlan = (limits: Limits): ClimbPlan =>
  planOf('generated', limits, [BUDGETS.trials.mostItems, BUDGETS.trials.work], 'trials');

/** Less than one round of climbs shortens each. */
export function shortened(plan: ClimbPlan, directed: number): ClimbPlan {
  const effort = Math.min(1, directed);
  return { ...plan, work: plan.work * effort, effort };
}

export function* climbs(
  { plan: { directed } }: Known,
  name: string,
  plans: readonly ClimbPlan[],
  timeShare?: number,
): Generator<Stage> {
  if (directed === 0) return;
  yield { name, steps: plans.map((plan) => climbStep(shortened(plan, directed))), timeShare };
}
