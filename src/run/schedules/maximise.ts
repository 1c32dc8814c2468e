// The schedules of `tune --maximise`: two attacks that add to its pool, the fit to the pool, and the tidying of what binds.

import type { StoredCase } from '../../checks/case.js';
import { BUDGETS } from '../../core/budgets.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import type { Limits } from '../../model/families/common/space.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ClimbPlan } from '../../search/directed.js';
import type { ClosestCall } from '../../search/objective.js';
import type { Known, Stage, Step } from '../engine/step.js';
import type { FitPlan } from '../steps/fit.js';

const FEW_ITEMS = 8;
const CLIMB_WORK = 0.05 * WORK_SECOND;

const stepOf = (plan: ClimbPlan): Step => ({
  kind: 'climb',
  plan: { ...plan, stopsEarly: plan.method === 'growth', valueWeight: 0 },
});

/** Short climbs toward the worst case on few items, from the classical instances, the hardest so far, and generated ones. */
export function onFewItems(
  round: number,
  hardest: readonly InstanceFile[],
  { maxItems = Infinity, maxK }: Limits,
): Stage[] {
  const limits = { maxItems: Math.min(FEW_ITEMS, maxItems), maxK };
  const small = hardest.filter(({ x }) => x.length <= limits.maxItems);
  const plans: ClimbPlan[] = [
    { starts: 'classical', limits, work: CLIMB_WORK },
    { starts: 'generated', limits: { maxItems: Math.min(3 + (round % 4), maxItems), maxK }, work: CLIMB_WORK },
    ...small.slice(0, 2).map((start) => ({ starts: [start], limits, work: CLIMB_WORK })),
    // A scheme that gives every item just its claim has no other slope.
    { starts: small.length > 0 ? small : 'classical', limits, work: CLIMB_WORK, isGuided: true },
  ];
  return [{ name: `attack/${round}`, steps: plans.map(stepOf) }];
}

export function byGrowth(
  round: number,
  hardest: readonly InstanceFile[],
  { maxItems = BUDGETS.growth.mostItems, maxK }: Limits,
): Stage[] {
  const starts = hardest.filter(({ x }) => x.length <= 2 * FEW_ITEMS).slice(0, 4);
  const plan: ClimbPlan = { method: 'growth', starts, limits: { maxItems, maxK }, work: BUDGETS.growth.plain };
  return [{ name: `growth/${round}`, steps: [stepOf(plan)] }];
}

export const fitting = (plan: FitPlan): Stage[] => [{ name: 'fit', steps: [{ kind: 'fit', plan }] }];

/** It may lose the share `loss` of its value. */
export function* tidying(known: Known, stored: StoredCase, loss: number): Generator<Stage> {
  yield { name: 'hardest', steps: [{ kind: 'score', ...stored }] };
  const closest = known.pattern as ClosestCall;
  yield { name: 'hardest', steps: [{ kind: 'tidy', closest, work: 0.2 * WORK_SECOND, loss }] };
}
