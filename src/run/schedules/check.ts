// What `check`, `search` and `tune` try, and in which order. A schedule is a generator of stages. The orchestrator asks for
// the next stage only once it has read every result of the last, so a stage may build on what earlier ones found, and the
// result is still the same on any number of workers.

import type { StoredCase } from '../../checks/case.js';
import { itemsIn } from '../../checks/case.js';
import { BUDGETS } from '../../core/budgets.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import { leastBy, maximum, range, repeat } from '../../core/math/arrays.js';
import type { Limits } from '../../model/families/common/space.js';
import type { GridScope } from '../../model/families/family.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ClimbPlan } from '../../search/directed.js';
import { rankOf } from '../../search/directed.js';
import { gridBatches } from '../../search/generate/exhaustive.js';
import type { ClosestCall } from '../../search/objective.js';
import { exactClosestCall, nearestSampled } from '../engine/closest-calls.js';
import type { Known, Scope, Stage, Step } from '../engine/step.js';
import { isFlat } from '../engine/tally.js';

const { plain } = BUDGETS;

const planOf = (starts: ClimbPlan['starts'], limits: Limits, [items, work]: readonly [number, number]): ClimbPlan => ({
  starts,
  limits: items === Infinity ? limits : { ...limits, maxItems: Math.min(items, limits.maxItems ?? Infinity) },
  work,
});

/** The user's pattern, and the nearest calls with a few numbers of items. */
function callsToGrow({ closestCalls, pattern }: Known): InstanceFile[] {
  const nearest = (least: number, most: number): ClosestCall | undefined =>
    leastBy(
      closestCalls.filter((closest) => itemsIn(closest) >= least && itemsIn(closest) <= most),
      rankOf,
    );
  const calls = [pattern, nearest(2, 3), nearest(4, 6), nearest(7, 10), nearest(11, 20)];
  return [...new Set(calls)].flatMap((closest) => closest?.instance ?? []);
}

const growthPlan = (known: Known, { maxItems = BUDGETS.growth.mostItems, maxK }: Limits): ClimbPlan => ({
  method: 'growth',
  starts: callsToGrow(known),
  limits: { maxItems, maxK },
  work: BUDGETS.growth.plain,
  // On many items only the declarations give exact values.
  usesDeclarations: true,
  isGuided: isFlat(known.tally),
});

const sweepPlan = (limits: Limits): ClimbPlan => ({
  ...planOf('small-shapes', limits, plain.smallShapes),
  method: 'sweep',
});

// A check. Each climb stops at its first violation.

/** A climb reads the code alone, unless its plan says otherwise, so that a wrong declaration cannot hide a violation. */
function* climbs({ plan: { directed } }: Known, name: string, plans: readonly ClimbPlan[]): Generator<Stage> {
  if (directed === 0) return;
  const stepOf = (plan: ClimbPlan): Step => ({
    kind: 'climb',
    plan: {
      usesDeclarations: false,
      ...plan,
      work: plan.work * Math.min(1, directed),
      isShortened: directed < 1,
      stopsEarly: true,
      valueWeight: 0,
    },
  });
  yield { name, steps: plans.map(stepOf) };
}

function* generatedBatches({ limits }: Scope, total: number): Generator<Step> {
  const size = BUDGETS.generate.batch;
  for (let done = 0; done < total; done += size)
    yield { kind: 'examine', source: { kind: 'generated', count: Math.min(size, total - done), limits } };
}

/** From the places where bounds are classically tight. */
function classicalPlans({ property, limits }: Scope): ClimbPlan[] {
  const classical = planOf('classical', limits, [Infinity, plain.classical]);
  if (property === 'balancedness') return [classical, planOf('reversed', limits, plain.reversed)];
  if (property === 'monotonicity') return [{ ...classical, starts: 'chains' }, classical];
  return property === 'feasibility' ? [classical] : [];
}

function generatedPlans({ property, limits }: Scope): ClimbPlan[] {
  const { items, work } = plain.generated;
  if (property === 'claim') return [planOf('generated', limits, plain.claim)];
  return items.map((most) => planOf('generated', limits, [most, work]));
}

/** The first half of a check: generated instances, `runs` of them if that is given, and the classically tight ones. */
export function* checkOpening(known: Known, runs: number | undefined): Generator<Stage> {
  const { plan, tally } = known;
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
    isEnough: () => runs === undefined && tally.instances - tally.vacuous >= least && tally.work >= share * usual.work,
  };
  yield* climbs(known, 'classical', classicalPlans(plan));
}

/** More samples of the nearest sampled item. A shortened check goes without. */
export function* narrowing(known: Known): Generator<Stage> {
  const { property, directed } = known.plan;
  const call = property === 'balancedness' && directed >= 1 && nearestSampled(known);
  if (call) yield { name: 'narrow', steps: [{ kind: 'narrow', call }] };
}

/** The second half of a check, which a scheme is spared once another of its properties is refuted. */
export function* checkFurther(known: Known): Generator<Stage> {
  const { property, limits, directed } = known.plan;
  const inRounds = (plans: readonly ClimbPlan[]): ClimbPlan[] => repeat(Math.ceil(directed), plans).flat();
  const shapes: ClimbPlan = { ...sweepPlan(limits), method: 'shapes' };
  if (property !== 'claim') yield* climbs(known, 'small-shapes', [sweepPlan(limits), ...inRounds([shapes])]);
  if (isFlat(known.tally)) {
    const plans = [...repeat(plain.guidedTries, sweepPlan(limits)), ...generatedPlans(known.plan)];
    yield* climbs(known, 'guided', inRounds(plans.map((plan) => ({ ...plan, isGuided: true }))));
  }
  yield* climbs(known, 'directed', inRounds(generatedPlans(known.plan)));
  if (property !== 'balancedness') return;
  yield* climbs(known, 'growth', [growthPlan(known, limits)]);
  yield* narrowing(known);
  const closest = exactClosestCall(known.closestCalls);
  const work = (BUDGETS.shrink.tidying / 20) * Math.min(1, directed);
  if (closest) yield { name: 'tidy', steps: [{ kind: 'tidy', closest, work }] };
}

/** A claim is tried with several `draws` of its parameters. */
export const onlyGiven = (instance: InstanceFile, draws = 1): Stage[] => [
  { name: 'given', steps: [{ kind: 'examine', source: { kind: 'given', instance, draws } }] },
];

export function wholeGrid(scope: GridScope): Stage[] {
  function* batches(): Generator<Step> {
    const nextBatch = gridBatches(scope);
    for (let cases = nextBatch(); cases; cases = nextBatch())
      yield { kind: 'examine', source: { kind: 'grid', family: scope.space.family.name, cases, grid: scope.grid } };
  }
  return [{ name: 'grid', steps: batches() }];
}

// Earlier counterexamples, as starts.

const examineSaved = (instances: readonly InstanceFile[]): Stage => ({
  name: 'saved',
  steps: [{ kind: 'examine', source: { kind: 'saved', instances } }],
});

/** For `check`: the scheme's own saved findings are confirmed again, and then those of its family are climbed from. */
export function* fromSaved(
  known: Known,
  own: readonly StoredCase[],
  instances: readonly InstanceFile[],
): Generator<Stage> {
  if (own.length > 0) yield { name: 'reconfirm', steps: [{ kind: 'reconfirm', saved: own }] };
  if (instances.length === 0) return;
  yield examineSaved(instances);
  const plan = { starts: instances, limits: known.plan.limits, work: BUDGETS.generate.saved.work };
  yield* climbs(known, 'saved-climb', [plan]);
}

/** For `tune`: a counterexample at one value of a parameter mostly lies near those at higher values. */
export function* fromHigherValues(known: Known, instances: readonly InstanceFile[]): Generator<Stage> {
  if (instances.length === 0) return;
  yield examineSaved(instances);
  const items = 1 + maximum(instances.map(({ x }) => x.length));
  const plan = planOf(instances, known.plan.limits, [items, 0.3 * WORK_SECOND]);
  yield* climbs(known, 'following', [plan, { ...plan, isGuided: true }]);
}

// A search. It goes on in rounds until it is stopped, and its climbs go on past a violation, toward the worst.

export interface SearchScope {
  /** The most items of a usual climb. The run's own limit, if it has one, bounds the others. */
  readonly items: number;
  /** `index` counts from 1. */
  readonly shard: { readonly index: number; readonly of: number };
  /** How many steps this shard had done before it was resumed. */
  readonly stepsDone: number;
  readonly pattern?: InstanceFile;
}

type SearchPlan = (Step & { kind: 'climb' })['plan'];

/** Past this many items a climb reads estimates, and starts from a small instance repeated side by side. */
const MOST_EXACT_ITEMS = 14;
/** Half of the climbs prefer the lower of two equally tight values. */
const VALUE_WEIGHTS = [0.02, 1e-6];
/** The turns, among so many steps, at which a search leaves its usual climbs for another kind. */
const TURNS = { period: 11, shapes: [1, 6, 8], guided: 3 };
/** Steps in a round. Workers wait for each other at its end, so each round is twice as long as the last. */
const ROUND = { first: 5, longest: 1280 };

/** Step `number` of a search, over all its shards. It depends on nothing that was found. */
function freshPlan({ property, limits: { maxK } }: Scope, items: number, number: number): SearchPlan {
  const small = Math.min(items, MOST_EXACT_ITEMS);
  const sizes = [items, small, Math.min(items, 3), Math.min(small, 6), items, Math.min(items, 4), Math.min(small, 9)];
  const maxItems = sizes[number % sizes.length];
  const first = property === 'monotonicity' ? 'chains' : 'classical';
  const isLarge = maxItems > MOST_EXACT_ITEMS;
  const usual: SearchPlan = {
    limits: { maxItems, maxK },
    starts: number === 0 ? first : number === 4 && (isLarge || first === 'chains') ? 'classical' : 'generated',
    repeats: isLarge && number > 0,
    work: (isLarge ? 0.2 + maxItems / 200 : 0.08 + 0.02 * maxItems) * WORK_SECOND,
    stopsEarly: false,
    usesDeclarations: number % 5 !== 2 || isLarge,
    valueWeight: VALUE_WEIGHTS[number % 2],
  };
  if (property === 'claim') return usual;
  const [turn, cycle] = [number % TURNS.period, Math.floor(number / TURNS.period)];
  const sweep = { ...usual, ...sweepPlan({ maxItems: items, maxK }), repeats: false };
  const shapes: SearchPlan = { ...sweep, method: 'shapes', work: 0.2 * WORK_SECOND };
  if (TURNS.shapes.includes(turn)) return number === TURNS.shapes[0] ? sweep : shapes;
  if (turn !== TURNS.guided || property !== 'balancedness') return usual;
  return cycle % 2 === 0
    ? { ...shapes, isGuided: true }
    : { ...sweep, method: undefined, starts: 'generated', isGuided: true };
}

/** The climbs that open a round and build on the closest calls so far, in place of its first fresh ones. */
function followUps(known: Known, { items, pattern }: SearchScope, round: number): SearchPlan[] {
  const { property, limits } = known.plan;
  const plans: SearchPlan[] = [];
  if (pattern) {
    const maxItems = Math.max(items, pattern.x.length);
    const { work } = freshPlan(known.plan, maxItems, 0);
    plans.push({ starts: [pattern], limits: { ...limits, maxItems }, work, stopsEarly: false, valueWeight: 0 });
  }
  const hasRoom = (limits.maxItems ?? Infinity) > MOST_EXACT_ITEMS;
  if (property === 'balancedness' && hasRoom && (round > 0 || pattern)) {
    const plan = growthPlan(known, limits);
    // Each growth reads more closely than the last.
    plans.push({
      ...plan,
      work: plan.work * Math.min(8, Math.ceil(2 ** (round - 2))),
      stopsEarly: true,
      valueWeight: 0,
    });
  }
  return plans;
}

/** The rounds have fixed lengths, so the count of steps in a checkpoint says where to go on. */
export function* searchRounds(known: Known, scope: SearchScope): Generator<Stage> {
  const { items, shard, stepsDone, pattern } = scope;
  if (pattern) yield { name: 'pattern', steps: [{ kind: 'score', instance: pattern }], isInterlude: true };
  for (let [round, first] = [0, 0]; ; round++) {
    const length = Math.min(ROUND.longest, ROUND.first * 2 ** round);
    const opening = followUps(known, scope, round);
    const steps = range(length).map((place): Step => {
      const number = (first + place) * shard.of + shard.index - 1;
      // The very first fresh climbs start from the classical instances, so the first round only puts them off.
      const fresh = round === 0 ? number - opening.length * shard.of : number;
      return { kind: 'climb', plan: opening[place] ?? freshPlan(known.plan, items, fresh), number };
    });
    if (first + length >= stepsDone) yield { name: 'search', steps: steps.slice(Math.max(0, stepsDone - first)) };
    first += length;
  }
}
