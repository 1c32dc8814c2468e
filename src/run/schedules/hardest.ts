// The schedule of `hardest`. Most steps start afresh, at several sizes, since short searches from many places beat one
// long search. The others go on from the hardest instances of the earlier rounds, with more items allowed.

import { itemsIn } from '../../checks/case.js';
import { groupBy } from '../../core/math/arrays.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { rankOf } from '../../search/directed.js';
import { closestCallsOf } from '../engine/state.js';
import { type Known, type Schedule, type Step, stepOf } from '../engine/step.js';
import { absorbClimb } from '../steps/climb.js';
import { type AnnealingPlan, annealBound, annealingStep, annealingWork } from '../steps/hardest.js';
import { inRounds, type SearchScope } from './rounds.js';

const ROUND = { first: 4, longest: 384 };
const FRESH_SIZES = [6, 9, 4, 12, 9, 15, 9];
/** Every so many steps, one builds on an earlier instance, and one starts with no filling. */
const PERIOD = { later: 3, plain: 4 };
/** No two of them have as many items, or they would soon be one instance. */
const LEADERS = 3;
/** The ways to go on from an earlier instance, each with how many more items it allows. */
const WAYS = [
  ['grown', Infinity],
  ['filled', 2],
  ['plain', 1],
  ['filled', 4],
] as const;

function planOf({ plan, state }: Known, items: number, number: number): AnnealingPlan {
  const turn = Math.floor(Math.max(0, number - ROUND.first) / PERIOD.later);
  const ranked = closestCallsOf(state).toSorted((left, right) => rankOf(left) - rankOf(right));
  const leaders = groupBy(ranked, itemsIn)
    .slice(0, LEADERS)
    .map(([first]) => first);
  const from = ((number - ROUND.first) % PERIOD.later === 0 && leaders[turn % leaders.length]?.instance) || undefined;
  const [way, more] = WAYS[turn % WAYS.length];
  const maxItems = Math.min(items, from ? from.x.length + more : FRESH_SIZES[number % FRESH_SIZES.length]);
  const fresh = number % PERIOD.plain === PERIOD.plain - 1 ? 'plain' : 'filled';
  return {
    limits: { maxItems, maxK: plan.limits.maxK },
    work: annealingWork(maxItems),
    from,
    start: from ? way : fresh,
  };
}

/** It is no step of the rounds, whose count says where a resumed search goes on. */
const certifiedStep = (from: InstanceFile, limits: AnnealingPlan['limits']): Step =>
  stepOf(annealBound, { limits, work: annealingWork(limits.maxItems), from, start: 'certified' }, (state, report) => ({
    state: { ...absorbClimb(state, report).state, steps: state.steps },
  }));

/** `certified` are the instances of the bounds that are already known. The first shard begins with them. */
export function* hardestRounds(known: Known, scope: SearchScope, certified: readonly InstanceFile[]): Schedule {
  const { items, shard, stepsDone } = scope;
  const limits = { maxItems: items, maxK: known.plan.limits.maxK };
  if (stepsDone === 0 && shard.index === 1)
    yield { name: 'certified', steps: certified.map((instance) => certifiedStep(instance, limits)) };
  yield* inRounds('hardest', ROUND, scope, () => (turn) => annealingStep(planOf(known, items, turn.inShard)));
}
