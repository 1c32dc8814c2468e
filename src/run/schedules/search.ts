// A search goes on in rounds until it is stopped, and its climbs go on past a violation, toward the worst.

import { lowestValueOf } from '../../checks/registry.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import type { Known, Scope, Stage } from '../engine/step.js';
import { type ClimbInput, climbStep } from '../steps/climb.js';
import { scoreStep } from '../steps/closest-call.js';
import { growthPlan, sweepPlan } from './climbs.js';
import { inRounds, type SearchScope } from './rounds.js';

/** Past this many items a climb reads estimates, and starts from a small instance repeated side by side. */
const MOST_EXACT_ITEMS = 14;
/** Half of the climbs prefer the lower of two equally tight values. */
const VALUE_WEIGHTS = [0.02, 1e-6];
/** The turns, among so many steps, at which a search leaves its usual climbs for another kind. */
const TURNS = { period: 11, shapes: [1, 6, 8], guided: 3 };
const ROUND = { first: 5, longest: 1280 };

/** Step `number` of a search, over all its shards. It depends on nothing that was found. */
function freshPlan({ property, limits: { maxK } }: Scope, items: number, number: number): ClimbInput {
  const small = Math.min(items, MOST_EXACT_ITEMS);
  const sizes = [items, small, Math.min(items, 3), Math.min(small, 6), items, Math.min(items, 4), Math.min(small, 9)];
  const maxItems = sizes[number % sizes.length];
  const first = property === 'monotonicity' ? 'chains' : 'classical';
  const isLarge = maxItems > MOST_EXACT_ITEMS;
  const usual: ClimbInput = {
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
  const shapes: ClimbInput = { ...sweep, method: 'shapes', work: 0.2 * WORK_SECOND };
  if (TURNS.shapes.includes(turn)) return number === TURNS.shapes[0] ? sweep : shapes;
  if (turn !== TURNS.guided || property !== 'balancedness') return usual;
  return cycle % 2 === 0
    ? { ...shapes, isGuided: true }
    : { ...sweep, method: undefined, starts: 'generated', isGuided: true };
}

/** The climbs that open a round and build on the closest calls so far, in place of its first fresh ones. */
function followUps(known: Known, { items, pattern }: SearchScope, round: number): ClimbInput[] {
  const { property, limits } = known.plan;
  const plans: ClimbInput[] = [];
  if (pattern) {
    const maxItems = Math.max(items, pattern.x.length);
    const { work } = freshPlan(known.plan, maxItems, 0);
    plans.push({ starts: [pattern], limits: { ...limits, maxItems }, work, stopsEarly: false, valueWeight: 0 });
  }
  const hasRoom = (limits.maxItems ?? Infinity) > MOST_EXACT_ITEMS;
  if (lowestValueOf(property) && hasRoom && (round > 0 || pattern)) {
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

export function* searchRounds(known: Known, scope: SearchScope): Generator<Stage> {
  const { items, shard, pattern } = scope;
  const reportedItems = Math.max(items, pattern?.x.length ?? 0);
  if (pattern) yield { name: 'pattern', steps: [scoreStep({ instance: pattern })], isInterlude: true };
  yield* inRounds('search', ROUND, scope, (round) => {
    const opening = followUps(known, scope, round);
    // The very first fresh climbs start from the classical instances, so the first round only puts them off.
    const delay = round === 0 ? opening.length * shard.of : 0;
    return ({ place, number }) =>
      climbStep(opening[place] ?? freshPlan(known.plan, items, number - delay), reportedItems);
  });
}
