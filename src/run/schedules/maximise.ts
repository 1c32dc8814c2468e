// The two attacks of `tune --maximise`, which add to its pool.

import { isVacuous } from '../../checks/score.js';
import { BUDGETS } from '../../core/budgets.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import type { Limits } from '../../model/families/common/space.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ClimbPlan } from '../../search/directed.js';
import { type Stage, type Step, stepOf } from '../engine/step.js';
import { climb } from '../steps/climb.js';

const FEW_ITEMS = 8;
const CLIMB_WORK = 0.05 * WORK_SECOND;

/** Its closest call is kept even if it fails, since that is what the pool wants. */
const attackStep = (plan: ClimbPlan): Step =>
  stepOf(climb, plan, (state, { closest }) => {
    const recent = closest && !isVacuous(closest) ? [...state.calls.recent, closest] : state.calls.recent;
    return { state: { ...state, calls: { ...state.calls, recent } } };
  });

/** Short climbs toward the worst case on few items, from the classical instances, the hardest so far, and generated ones. */
export function onFewItems(
  round: number,
  hardest: readonly InstanceFile[],
  { maxItems = Infinity, maxK }: Limits,
): Stage[] {
  const limits = { maxItems: Math.min(FEW_ITEMS, maxItems), maxK };
  const small = hardest.filter(({ x }) => x.length <= limits.maxItems);
  const usual = { strategy: 'climb to the worst', limits, work: CLIMB_WORK } as const;
  const plans: ClimbPlan[] = [
    { ...usual, starts: 'classical' },
    { ...usual, starts: 'generated', limits: { maxItems: Math.min(3 + (round % 4), maxItems), maxK } },
    ...small.slice(0, 2).map((start) => ({ ...usual, starts: [start] })),
    // A scheme that gives every item just its claim has no other slope.
    { ...usual, starts: small.length > 0 ? small : 'classical', strategy: 'guided climb to the worst' },
  ];
  return [{ name: `attack/${round}`, steps: plans.map(attackStep) }];
}

export function byGrowth(
  round: number,
  hardest: readonly InstanceFile[],
  { maxItems = BUDGETS.growth.mostItems, maxK }: Limits,
): Stage[] {
  const starts = hardest.filter(({ x }) => x.length <= 2 * FEW_ITEMS).slice(0, 4);
  const plan: ClimbPlan = { strategy: 'growth', starts, limits: { maxItems, maxK }, work: BUDGETS.growth.plain };
  return [{ name: `growth/${round}`, steps: [attackStep(plan)] }];
}
