// What `check` tries, and in which order.

import { definitionOf, lowestValueOf } from '../../checks/registry.js';
import { BUDGETS } from '../../core/budgets.js';
import { repeat } from '../../core/math/arrays.js';
import type { Limits } from '../../model/families/common/space.js';
import type { GridScope } from '../../model/families/family.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ClimbPlan } from '../../search/directed.js';
import { gridBatches } from '../../search/generate/exhaustive.js';
import type { StrategyName } from '../../search/strategies.js';
import type { Run } from '../engine/run.js';
import type { Known, Schedule, Scope, Stage, Step } from '../engine/step.js';
import { decidedIn, isFlat } from '../engine/tally.js';
import { instanceToTidy } from '../engine/weakest.js';
import { tidyLowestStep } from '../steps/closest-call.js';
import { examineStep } from '../steps/examine.js';
import { narrowStep, nearestSampled } from '../steps/narrow.js';
import { climbs, growthPlan, planOf, renumberingPlans, sweepPlan, trialsPlan } from './climbs.js';

const { plain } = BUDGETS;
/** Of the time that is left, for the last stages, which find the most. */
const DEAR_SHARE = 0.7;

/** Climbs that are cut to less than half ask for a first look. */
const isFirstLook = ({ directed }: Scope): boolean => directed > 0 && directed < 1 / 2;

const within = (limits: Limits, items: number): Limits => ({
  ...limits,
  maxItems: Math.min(items, limits.maxItems ?? Infinity),
});

/** At a first look, only the first batch has instances of any size. */
function* generatedBatches({ limits, margin }: Scope, total: number, isFirstLook: boolean): Generator<Step> {
  const { batch, firstLook } = BUDGETS.generate;
  for (let done = 0; done < total; done += batch) {
    const own = isFirstLook && done > 0 ? within(limits, firstLook.mostItems) : limits;
    yield examineStep({ kind: 'generated', count: Math.min(batch, total - done), limits: own, isFirstLook }, margin);
  }
}

/** From the places where bounds are classically tight. */
function classicalPlans({ property, limits }: Scope): ClimbPlan[] {
  return property === 'claim'
    ? []
    : definitionOf(property).starts.map((starts) =>
        planOf(starts, limits, starts === 'reversed' ? plain.reversed : [Infinity, plain.classical]),
      );
}

function generatedPlans({ property, limits }: Scope, strategy?: StrategyName): ClimbPlan[] {
  const { items, work } = plain.generated;
  if (property === 'claim') return [planOf('generated', limits, plain.claim)];
  return items.map((most) => planOf('generated', limits, [most, work], strategy));
}

/** The first half of a check: generated instances, `runs` of them if that is given, and the classically tight ones. */
function* checkOpening(known: Known, runs: number | undefined): Generator<Stage> {
  const { plan } = known;
  const { runs: usual, firstLook } = BUDGETS.generate;
  const isBrief = runs === undefined && isFirstLook(plan);
  const batches = generatedBatches(plan, runs ?? (isBrief ? firstLook : usual).most, isBrief);
  yield { name: 'first', steps: [batches.next().value] };
  if (lowestValueOf(plan.property))
    yield* climbs(known, 'smallest', [planOf('classical', plan.limits, plain.smallest)]);
  yield {
    name: 'generated',
    steps: batches,
    isEnough: ({ tally }) =>
      isBrief
        ? decidedIn(tally) >= firstLook.decided
        : runs === undefined && tally.instances - tally.vacuous >= usual.least && tally.work >= usual.work,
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
  // A first look has work for the smallest shapes only, and listing the others would take longer than that.
  const swept = isFirstLook(known.plan) ? within(limits, BUDGETS.generate.firstLook.sweptItems) : limits;
  const shapes = sweepPlan(swept, 'shapes');
  if (property !== 'claim') yield* climbs(known, 'small-shapes', [sweepPlan(swept), ...inRounds([shapes])]);
  if (isFlat(known.state.tally)) {
    const plans = [
      ...repeat(Math.ceil(plain.guidedTries * Math.min(1, directed)), sweepPlan(swept, 'guided sweep')),
      ...generatedPlans(known.plan, 'guided climb'),
    ];
    yield* climbs(known, 'guided', inRounds(plans));
  }
  yield* climbs(known, 'directed', inRounds(generatedPlans(known.plan)));
  if (property === 'claim') return;
  if (!lowestValueOf(property)) return yield* climbs(known, 'trials', inRounds([trialsPlan(limits)]), DEAR_SHARE);
  // The correlation gap is an exact proof, so it is looked for before growth finds one that needs samples.
  yield* climbs(known, 'many-items', [planOf('many-items', limits, plain.manyItems)]);
  yield* climbs(known, 'growth', [growthPlan(known, limits)], DEAR_SHARE);
  yield* narrowing(known);
  yield* climbs(known, 'renumbering', renumberingPlans(known, limits));
  const lowest = instanceToTidy(known.state);
  if (lowest) yield { name: 'tidy', steps: [tidyLowestStep(lowest, directed)] };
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
