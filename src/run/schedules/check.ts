// What `check` tries, and in which order.

import { lowestValueOf } from '../../checks/registry.js';
import { BUDGETS } from '../../core/budgets.js';
import { repeat } from '../../core/math/arrays.js';
import type { GridScope } from '../../model/families/family.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ClimbPlan } from '../../search/directed.js';
import { gridBatches } from '../../search/generate/exhaustive.js';
import type { StrategyName } from '../../search/strategies.js';
import { exactClosestCall } from '../engine/closest-calls.js';
import type { Run } from '../engine/run.js';
import { closestCallsOf } from '../engine/state.js';
import type { Known, Schedule, Scope, Stage, Step } from '../engine/step.js';
import { isFlat } from '../engine/tally.js';
import { tidyStep } from '../steps/closest-call.js';
import { examineStep } from '../steps/examine.js';
import { narrowStep, nearestSampled } from '../steps/narrow.js';
import { climbs, growthPlan, planOf, sweepPlan } from './climbs.js';

const { plain } = BUDGETS;
/** Of the time that is left, for the last stages, which find the most. */
const DEAR_SHARE = 0.7;

function* generatedBatches({ limits, margin }: Scope, total: number): Generator<Step> {
  const size = BUDGETS.generate.batch;
  for (let done = 0; done < total; done += size)
    yield examineStep({ kind: 'generated', count: Math.min(size, total - done), limits }, margin);
}

/** From the places where bounds are classically tight. */
function classicalPlans({ property, limits }: Scope): ClimbPlan[] {
  const classical = planOf('classical', limits, [Infinity, plain.classical]);
  if (property === 'balancedness') return [classical, planOf('reversed', limits, plain.reversed)];
  if (property === 'monotonicity') return [{ ...classical, starts: 'chains' }, classical];
  return property === 'feasibility' ? [classical] : [];
}

function generatedPlans({ property, limits }: Scope, strategy?: StrategyName): ClimbPlan[] {
  const { items, work } = plain.generated;
  if (property === 'claim') return [planOf('generated', limits, plain.claim)];
  return items.map((most) => planOf('generated', limits, [most, work], strategy));
}

/** The first half of a check: generated instances, `runs` of them if that is given, and the classically tight ones. */
function* checkOpening(known: Known, runs: number | undefined): Generator<Stage> {
  const { plan } = known;
  const usual = BUDGETS.generate.runs;
  // Shortened climbs ask for a first look, which takes fewer instances too.
  const share = plan.directed > 0 ? Math.min(1, 2 * plan.directed) : 1;
  const least = share < 1 ? usual.leastAtFirstLook : usual.least;
  const batches = generatedBatches(plan, runs ?? usual.most);
  yield { name: 'first', steps: [batches.next().value] };
  if (plan.property === 'balancedness')
    yield* climbs(known, 'smallest', [planOf('classical', plan.limits, plain.smallest)]);
  yield {
    name: 'generated',
    steps: batches,
    isEnough: ({ tally }) =>
      runs === undefined && tally.instances - tally.vacuous >= least && tally.work >= share * usual.work,
  };
  yield* climbs(known, 'classical', classicalPlans(plan));
}

/** More samples of the nearest sampled item. A shortened check goes without. */
export function* narrowing(known: Known, isGiven = false): Generator<Stage> {
  const { property, directed } = known.plan;
  const call = lowestValueOf(property) && directed >= 1 && nearestSampled(known);
  if (call) yield { name: 'narrow', steps: [narrowStep({ ...call, isGiven })], timeShare: DEAR_SHARE };
}

/** The second half of a check, which a scheme is spared once another of its properties is refuted. */
function* checkFurther(known: Known): Generator<Stage> {
  const { property, limits, directed } = known.plan;
  const inRounds = (plans: readonly ClimbPlan[]): ClimbPlan[] => repeat(Math.ceil(directed), plans).flat();
  const shapes = sweepPlan(limits, 'shapes');
  if (property !== 'claim') yield* climbs(known, 'small-shapes', [sweepPlan(limits), ...inRounds([shapes])]);
  if (isFlat(known.state.tally)) {
    const plans = [
      ...repeat(plain.guidedTries, sweepPlan(limits, 'guided sweep')),
      ...generatedPlans(known.plan, 'guided climb'),
    ];
    yield* climbs(known, 'guided', inRounds(plans));
  }
  yield* climbs(known, 'directed', inRounds(generatedPlans(known.plan)));
  if (!lowestValueOf(property)) return;
  yield* climbs(known, 'growth', [growthPlan(known, limits)], DEAR_SHARE);
  yield* climbs(known, 'many-items', [planOf('many-items', limits, plain.manyItems)]);
  yield* narrowing(known);
  const closest = exactClosestCall(closestCallsOf(known.state));
  const work = plain.tidying * Math.min(1, directed);
  if (closest) yield { name: 'tidy', steps: [tidyStep({ closest, work })] };
}

/** Takes the runs of one subject through a check together. */
export async function runCheck(runs: readonly Run[], instances?: number): Promise<void> {
  await Promise.all(runs.map((run) => run.follow(checkOpening(run, instances))));
  // A scheme that is already refuted is spared the further climbs, unless more of them were asked for.
  if (runs.some(({ state, plan }) => state.smallest && plan.directed <= 1)) return;
  await Promise.all(runs.map((run) => run.follow(checkFurther(run))));
}

/** A claim is tried with several `draws` of its parameters. */
export const onlyGiven = ({ margin }: Scope, instance: InstanceFile, draws = 1): Schedule => [
  { name: 'given', timeShare: Infinity, steps: [examineStep({ kind: 'given', instance, draws }, margin)] },
];

export function wholeGrid({ margin }: Scope, scope: GridScope): Schedule {
  function* batches(): Generator<Step> {
    const nextBatch = gridBatches(scope);
    for (let cases = nextBatch(); cases; cases = nextBatch())
      yield examineStep({ kind: 'grid', family: scope.space.family.name, cases, grid: scope.grid }, margin);
  }
  return [{ name: 'grid', steps: batches(), timeShare: 1 }];
}
