// The climbs of a plain check, in the order in which a run takes them.
import { BUDGETS } from '../budgets.js';
import type { Limits } from '../families/common/space.js';
import type { InstanceFile } from '../families/instance-file.js';
import type { Property } from '../plugin/scheme.js';
import type { ClimbPlan } from './directed.js';
import { GUIDES } from './headroom.js';

const { plain } = BUDGETS;

const planOf = (starts: ClimbPlan['starts'], limits: Limits, [items, work]: readonly [number, number]): ClimbPlan => ({
  starts,
  limits: items === Infinity ? limits : { ...limits, maxItems: Math.min(items, limits.maxItems ?? Infinity) },
  work,
});

export const smallestPlans = (property: Property | 'claim', limits: Limits): ClimbPlan[] =>
  property === 'balancedness' ? [planOf('classical', limits, plain.smallest)] : [];

/** From the places where bounds are classically tight. */
export function classicalPlans(property: Property | 'claim', limits: Limits): ClimbPlan[] {
  const classical = planOf('classical', limits, [Infinity, plain.classical]);
  if (property === 'balancedness') return [classical, planOf('reversed', limits, plain.reversed)];
  if (property === 'monotonicity')
    return (['chains', 'classical'] as const).map((starts) => planOf(starts, limits, [Infinity, plain.chains]));
  return property === 'feasibility' ? [classical] : [];
}

export const smallShapePlans = (property: Property | 'claim', limits: Limits): ClimbPlan[] =>
  property === 'balancedness' ? [planOf('small-shapes', limits, plain.smallShapes)] : [];

/** One round of climbs from generated starts, at several sizes. */
export const generatedPlans = (property: Property | 'claim', limits: Limits): ClimbPlan[] =>
  plain[property].map((budget) => planOf('generated', limits, budget));

/** For a scheme whose slack is flat. */
export const guidedPlans = (limits: Limits): ClimbPlan[] =>
  GUIDES.flatMap((guide) =>
    (['small-shapes', 'generated'] as const).map((starts) => ({ ...planOf(starts, limits, plain.guided), guide })),
  );

export const limitPlan = (limits: Limits, toSplit: readonly InstanceFile[]): ClimbPlan => ({
  starts: 'many-items',
  limits: { ...limits, maxItems: limits.maxItems ?? plain.manyItems[0] },
  work: plain.manyItems[1],
  toSplit,
});
