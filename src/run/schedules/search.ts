// A search goes on in rounds until it is stopped, and its climbs go on past a violation, toward the worst.

import { definitionOf, lowestValueOf } from '../../checks/registry.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import type { ClimbPlan } from '../../search/directed.js';
import { STRATEGIES, type StrategyName } from '../../search/strategies.js';
import type { Known, Scope, Stage } from '../engine/step.js';
import { climbStep } from '../steps/climb.js';
import { scoreStep } from '../steps/closest-call.js';
import { growthPlan, sweepPlan, trialsPlan } from './climbs.js';
import { inRounds, type SearchScope } from './rounds.js';

/** Past this many items a climb reads estimates, and starts from a small instance repeated side by side. */
const MOST_EXACT_ITEMS = 14;
const ROUND = { first: 5, longest: 1280 };

/** A strategy, and the most items that it takes of those that the search may use. */
type Turn = readonly [strategy: StrategyName, mostItems?: number];

/** A search goes round this list. */
const TURNS: readonly Turn[] = [
  ['climb to the lowest'],
  ['shapes to the worst'],
  ['climb to the worst, by the code', 3],
  ['guided shapes to the worst'],
  ['climb to the lowest'],
  ['climb to the worst', 4],
  ['shapes to the worst'],
  ['climb to the worst, by the code', MOST_EXACT_ITEMS],
  ['shapes to the worst'],
  ['climb to the worst', 3],
  ['climb to the lowest', 6],
  ['climb to the worst'],
  ['guided climb to the worst', 9],
];

/** A climb on more items needs more moves, and each is dearer. */
const workOn = (items: number): number =>
  (items > MOST_EXACT_ITEMS ? 0.2 + items / 200 : 0.08 + 0.02 * items) * WORK_SECOND;

/** Step `number` of a search, over all its shards. It depends on nothing that was found. */
function freshPlan({ property, limits: { maxK } }: Scope, items: number, number: number): ClimbPlan {
  const [listed, mostItems = items] = TURNS[number % TURNS.length];
  const { method, follows } = STRATEGIES[listed];
  const limits = { maxItems: Math.min(items, mostItems), maxK };
  const isLarge = limits.maxItems > MOST_EXACT_ITEMS;
  // A claim has no shapes of its own, and only a lowest value has a distance to certainty.
  const applies = follows === 'certainty' ? lowestValueOf(property) : method !== 'shapes' || property !== 'claim';
  if (applies && method === 'shapes')
    return number === 1
      ? sweepPlan(limits, 'sweep to the worst')
      : { ...sweepPlan(limits, listed), work: 0.2 * WORK_SECOND };
  const [likeliest] = property === 'claim' ? (['classical'] as const) : definitionOf(property).starts;
  const isSecondOpening = number === 4 && (isLarge || likeliest !== 'classical');
  return {
    strategy: isLarge && number > 0 ? 'copies to the lowest' : applies ? listed : 'climb to the worst',
    starts: number === 0 ? likeliest : isSecondOpening ? 'classical' : 'generated',
    limits,
    work: workOn(limits.maxItems),
  };
}

/** The climbs that open a round and build on the closest calls so far, in place of its first fresh ones. */
function followUps(known: Known, { items, pattern }: SearchScope, round: number): ClimbPlan[] {
  const { property, limits } = known.plan;
  const plans: ClimbPlan[] = [];
  if (pattern) {
    const maxItems = Math.max(items, pattern.x.length);
    plans.push({
      starts: [pattern],
      limits: { ...limits, maxItems },
      work: workOn(maxItems),
      strategy: 'climb to the worst',
    });
  }
  if (property !== 'claim' && !lowestValueOf(property) && round > 0) {
    const plan = trialsPlan(limits);
    // The rounds double in length, and the trials keep their share.
    plans.push({ ...plan, work: plan.work * 2 ** Math.min(round, 5) });
  }
  const hasRoom = (limits.maxItems ?? Infinity) > MOST_EXACT_ITEMS;
  if (lowestValueOf(property) && hasRoom && (round > 0 || pattern)) {
    const plan = growthPlan(known, limits);
    // Each growth reads more closely than the last.
    plans.push({
      ...plan,
      work: plan.work * Math.min(8, Math.ceil(2 ** (round - 2))),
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
