// The plans of climbs that several schedules share.

import { itemsIn } from '../../checks/case.js';
import { BUDGETS } from '../../core/budgets.js';
import { leastBy } from '../../core/math/arrays.js';
import type { Limits } from '../../model/families/common/space.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ClimbPlan } from '../../search/directed.js';
import { rankOf } from '../../search/directed.js';
import type { ClosestCall } from '../../search/objective.js';
import { closestCallsOf } from '../engine/state.js';
import type { Known, Stage, Step } from '../engine/step.js';
import { isFlat } from '../engine/tally.js';
import { climbStep } from '../steps/climb.js';

const { plain } = BUDGETS;

export const planOf = (
  starts: ClimbPlan['starts'],
  limits: Limits,
  [items, work]: readonly [number, number],
): ClimbPlan => ({
  starts,
  limits: items === Infinity ? limits : { ...limits, maxItems: Math.min(items, limits.maxItems ?? Infinity) },
  work,
});

/** The user's pattern, and the nearest calls with a few numbers of items. */
function callsToGrow({ state }: Known): InstanceFile[] {
  const nearest = (least: number, most: number): ClosestCall | undefined =>
    leastBy(
      closestCallsOf(state).filter((closest) => itemsIn(closest) >= least && itemsIn(closest) <= most),
      rankOf,
    );
  const calls = [
    state.pattern,
    nearest(2, 3),
    nearest(4, 6),
    nearest(7, 10),
    nearest(11, BUDGETS.growth.mostCallItems),
  ];
  return [...new Set(calls)].flatMap((closest) => closest?.instance ?? []);
}

export const growthPlan = (
  known: Known,
  { maxItems = BUDGETS.growth.mostItems, maxK }: Limits,
): ClimbPlan & { readonly starts: readonly InstanceFile[] } => ({
  method: 'growth',
  starts: callsToGrow(known),
  limits: { maxItems, maxK },
  work: BUDGETS.growth.plain,
  // On many items only the declarations give exact values.
  usesDeclarations: true,
  isGuided: isFlat(known.state.tally),
});

export const sweepPlan = (limits: Limits): ClimbPlan => ({
  ...planOf('small-shapes', limits, plain.smallShapes),
  method: 'sweep',
});

/**
 * A stage of climbs that each stop at their first violation. A climb reads the code alone, unless its plan says otherwise,
 * so that a wrong declaration cannot hide a violation.
 */
export function* climbs(
  { plan: { directed } }: Known,
  name: string,
  plans: readonly ClimbPlan[],
  timeShare?: number,
): Generator<Stage> {
  if (directed === 0) return;
  const shortened = (plan: ClimbPlan): Step =>
    climbStep({
      usesDeclarations: false,
      ...plan,
      work: plan.work * Math.min(1, directed),
      isShortened: directed < 1,
      stopsEarly: true,
      valueWeight: 0,
    });
  yield { name, steps: plans.map(shortened), timeShare };
}
