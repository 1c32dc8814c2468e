// A refutation goes on to the lowest value, so that the user knows what to claim. It accuses nobody further.

import { itemsIn } from '../../checks/case.js';
import { isAboutClaim, lowestValueOf } from '../../checks/registry.js';
import { BUDGETS } from '../../core/budgets.js';
import { now } from '../../core/math/clock.js';
import { taintsFindings, Untestable } from '../../schemes/plugin/obstacle.js';
import type { ClimbPlan } from '../../search/directed.js';
import type { Run } from '../engine/run.js';
import { type Step, stepOf } from '../engine/step.js';
import { absorbClimb, climb } from '../steps/climb.js';
import { tidyLowestStep } from '../steps/closest-call.js';
import { growthPlan, planOf, shortened } from './climbs.js';

const stepWithoutSuspect = (plan: ClimbPlan): Step =>
  stepOf(climb, plan, (state, report) => ({
    state: absorbClimb(state, report).state,
  }));

export async function goOnToLowest(run: Run): Promise<void> {
  const { property, limits, directed, deadline } = run.plan;
  const found = run.state.smallest?.counterexample;
  if (!found?.instance || found.property !== property || found.witness.kind === 'claim') return;
  // Growth that has run has gone on to the lowest value by itself.
  if (!lowestValueOf(property) || !isAboutClaim(found.witness) || directed === 0 || run.state.weakest) return;
  const perform = async (name: string, plan: ClimbPlan): Promise<void> => {
    if (!run.state.stop && now() < deadline) await run.perform(name, stepWithoutSuspect(shortened(plan, directed)));
  };
  const own = itemsIn(found) <= BUDGETS.growth.mostCallItems ? [found.instance] : [];
  try {
    await perform('lowest/classical', planOf('classical', limits, BUDGETS.plain.afterRefuting, 'climb to the worst'));
    if (own.length > 0)
      await perform('lowest/own', planOf(own, limits, BUDGETS.plain.afterRefuting, 'climb to the worst'));
    const { summit } = run.state;
    if (summit?.instance && summit.noise === 0 && !run.state.stop)
      await run.perform('lowest/tidy', tidyLowestStep(summit.instance, directed));
    const plan = growthPlan(run, limits);
    const starts = [
      ...own,
      ...(summit?.instance && itemsIn(summit) <= BUDGETS.growth.mostCallItems ? [summit.instance] : []),
      ...plan.starts,
    ];
    await perform('lowest/growth', { ...plan, strategy: 'growth to the worst', starts });
  } catch (error) {
    // The refutation stands, even if the scheme cannot be run on more items.
    if (!(error instanceof Untestable) || taintsFindings(error.obstacle)) throw error;
  }
}
