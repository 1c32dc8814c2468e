// The one pipeline, for schemes and claims alike: generate, examine, climb; then shrink and confirm what fails, which
// `PropertyRun` does as soon as it is seen; then save, which is the caller's last step. Each step is a file in steps/.

import { setMaxListeners } from 'node:events';
import { BUDGETS } from '../budgets.js';
import { itemsIn } from '../checks/case.js';
import type { Verdict } from '../checks/verdict.js';
import { verdictOf } from '../checks/verdict.js';
import type { InstanceFile } from '../families/instance-file.js';
import { leastBy, repeat } from '../math/arrays.js';
import type { Obstacle } from '../plugin/obstacle.js';
import { Untestable } from '../plugin/obstacle.js';
import {
  classicalPlans,
  generatedPlans,
  guidedPlans,
  limitPlan,
  smallestPlans,
  smallShapePlans,
} from '../search/climb-plans.js';
import type { ClimbPlan } from '../search/directed.js';
import { rankOf } from '../search/directed.js';
import type { ClosestCall } from '../search/objective.js';
import type { PropertyRun } from './property-run.js';
import type { Source } from './steps/examine.js';
import { decidedIn } from './tally.js';

/** Generates and examines, with a look at the smallest tight places after the first batch. */
async function generate(run: PropertyRun, runs: number | undefined): Promise<void> {
  const { property, limits, directed } = run.plan;
  const { batch, runs: usual } = BUDGETS.generate;
  const size = property === 'claim' ? batch.claim : batch.scheme;
  const total = runs ?? usual.most;
  const source = (step: number): Source | undefined =>
    step * size < total ? { kind: 'generated', count: Math.min(size, total - step * size), limits } : undefined;
  // Shortened climbs ask for a first look, which takes fewer instances too.
  const share = directed > 0 ? Math.min(1, 2 * directed) : 1;
  const [least, work] = [share < 1 ? usual.leastAtFirstLook : usual.least, share * usual.work];
  const { tally } = run;
  await run.examine('first', (step) => (step === 0 ? source(0) : undefined));
  await run.climb('smallest', smallestPlans(property, limits));
  await run.examine(
    'generated',
    (step) => source(step + 1),
    () => runs === undefined && tally.instances - tally.vacuous >= least && tally.work >= work,
  );
}

/** Whether the weakest item sat at its claim on most instances, so that there is no slope toward a violation. */
export const isFlat = ({ tally }: PropertyRun): boolean => tally.tight >= 3 && 2 * tally.tight > decidedIn(tally);

/** The closest calls to split: the nearest, and the nearest with more items. */
function toSplit({ closestCalls }: PropertyRun): InstanceFile[] {
  const nearest = (least: number): ClosestCall | undefined =>
    leastBy(
      closestCalls.filter((closest) => itemsIn(closest) >= least && itemsIn(closest) <= 10),
      rankOf,
    );
  return [...new Set([nearest(2), nearest(4)])].flatMap((closest) => closest?.instance ?? []);
}

async function climbFurther(run: PropertyRun): Promise<void> {
  const { property, limits, directed } = run.plan;
  const rounds = (plans: readonly ClimbPlan[]): ClimbPlan[] => repeat(Math.ceil(directed), plans).flat();
  await run.climb('small-shapes', smallShapePlans(property, limits));
  if (isFlat(run)) await run.climb('guided', rounds(guidedPlans(limits)));
  await run.climb('directed', rounds(generatedPlans(property, limits)));
  if (property !== 'balancedness') return;
  await run.climb('limit', [limitPlan(limits, toSplit(run))]);
  await run.tidyClosestCall();
}

/** Takes the runs of one subject through the pipeline together. */
export async function runPipeline(runs: readonly PropertyRun[], instances: number | undefined): Promise<void> {
  await Promise.all(
    runs.map(async (run) => {
      await generate(run, instances);
      await run.climb('classical', classicalPlans(run.plan.property, run.plan.limits));
    }),
  );
  // A scheme that is already refuted is spared the further climbs, unless more of them were asked for.
  if (runs.some(({ finding, plan }) => finding && plan.directed <= 1)) return;
  await Promise.all(runs.map(climbFurther));
}

/** Runs `action`. If users' code has to be stopped, so are the jobs that listen to `signal`, and this gives the reason. */
export async function untilObstacle(action: (signal: AbortSignal) => Promise<void>): Promise<Obstacle | undefined> {
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  try {
    await action(stopper.signal);
    return undefined;
  } catch (error) {
    stopper.abort();
    if (error instanceof Untestable) return error.obstacle;
    throw error;
  }
}

/** The run's verdict, given that it has no finding of its own property. */
export function verdictOfRun({ tally, finding, unconfirmed, emptyDomain, ranOutOfTime, plan }: PropertyRun): {
  verdict: Verdict;
  reason?: string;
} {
  if (finding) {
    const isFault = finding.counterexample.witness.kind === 'output';
    return {
      verdict: 'undecided',
      reason: isFault
        ? 'the scheme fails to give an output; see feasibility'
        : 'the scheme contradicts its own declarations',
    };
  }
  const { undecided, vacuous, excused } = tally;
  const decided = decidedIn(tally);
  if (excused > 0 && decided + undecided + unconfirmed === 0)
    return {
      verdict: 'undecided',
      reason: 'the rounding of doubles in its own code hides the answer at such small numbers',
    };
  const whyNone = emptyDomain ?? (ranOutOfTime ? 'the time ran out before an instance was examined' : undefined);
  const result = verdictOf({ decided, undecided, vacuous, unconfirmed }, plan.property, whyNone);
  return !result.reason && ranOutOfTime ? { ...result, reason: 'the time limit cut the run short' } : result;
}
