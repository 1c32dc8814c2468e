import type { Property } from '../checks/witness.js';
import type { Limits } from '../families/common/space.js';
import { WORK_SECOND } from '../math/allowance.js';
import type { ClimbJob } from './directed.js';

/** One climb of the directed phase of a plain check. */
export type ClimbPlan = Pick<ClimbJob, 'starts' | 'limits' | 'work' | 'byCodeOnly'>;

/** The limit on items, and the seconds of work, of each climb in a plain check. */
const CLIMBS: Record<Property, readonly (readonly [number, number])[]> = {
  feasibility: [
    [3, 0.06],
    [5, 0.08],
    [10, 0.08],
  ],
  monotonicity: [
    [3, 0.06],
    [5, 0.08],
    [7, 0.08],
    [10, 0.06],
  ],
  balancedness: [
    [2, 0.04],
    [3, 0.08],
    [4, 0.1],
    [6, 0.12],
    [10, 0.12],
  ],
};

const planOf = (starts: ClimbPlan['starts'], limits: Limits, seconds: number): ClimbPlan => ({
  starts,
  limits,
  work: seconds * WORK_SECOND,
});

const upTo = (items: number, limits: Limits): Limits => ({
  ...limits,
  maxItems: Math.min(items, limits.maxItems ?? Infinity),
});

/** Few items go first: a lucky estimate on many would outrank theirs, and be far dearer to confirm. */
export const glancePlans = (property: Property, limits: Limits): ClimbPlan[] =>
  property === 'balancedness' ? [planOf('classical', upTo(3, limits), 0.02)] : [];

/** Climbs from the classical tight places. */
export function surveyPlans(property: Property, limits: Limits): ClimbPlan[] {
  switch (property) {
    case 'feasibility':
      return [planOf('classical', limits, 0.08)];
    case 'monotonicity':
      return [planOf('chains', limits, 0.05), planOf('classical', limits, 0.05)];
    case 'balancedness':
      return [planOf('classical', limits, 0.08), planOf('reversed', upTo(16, limits), 0.03)];
  }
}

/** One round of climbs from generated starts, at several sizes. */
export const explorationPlans = (property: Property, limits: Limits): ClimbPlan[] =>
  CLIMBS[property].map(([items, seconds]) => ({
    ...planOf('generated', upTo(items, limits), seconds),
    // One climb reads the code alone, in case a closed form is wrong just where the code is.
    byCodeOnly: items === 3,
  }));
