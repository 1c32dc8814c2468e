// One seeded stretch of search: read some starts, and climb from the best. Where the best is only an estimate, the leaders
// are measured again.

import type { Score } from '../checks/score.js';
import { slackUnit } from '../checks/score.js';
import type { JobSettings } from '../checks/trial.js';
import { BUDGETS } from '../core/budgets.js';
import { Allowance } from '../core/math/allowance.js';
import { Sampler } from '../core/random/sampler.js';
import { isBeyondTables } from '../measure/methods/table.js';
import type { Draft } from '../model/families/common/draft.js';
import type { Limits, Space } from '../model/families/common/space.js';
import { startFrom, startsIn } from '../model/families/common/starts.js';
import type { StartKind } from '../model/families/family.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import { fromInstanceFile } from '../model/families/instance-file.js';
import type { Problem } from '../model/instances/problem.js';
import type { Position } from './climb.js';
import { Climber, heightOf, type Readings, storedFor } from './climb.js';
import type { Trend } from './growth/trend.js';
import type { Lowest } from './lowest.js';
import type { ClosestCall, Objective } from './objective.js';
import { race } from './remeasure.js';
import { type StrategyName, strategyOf } from './strategies.js';

export interface ClimbPlan {
  readonly limits: Limits;
  readonly work: number;
  /** Under `growth`, the starts are closest calls to grow, beside the small shapes. */
  readonly starts: StartKind | 'generated' | readonly InstanceFile[];
  readonly strategy: StrategyName;
  /** The share of a plain check's work that `work` has been cut to, if it has. */
  readonly effort?: number;
  /** For growth: the least exact slack so far. A pattern that may get below it is grown until it does. */
  readonly leastSlack?: number;
}

export type ClimbJob = ClimbPlan & JobSettings;

export interface ClimbReport extends Omit<Readings, 'add'> {
  readonly closest?: ClosestCall;
  /** From growth: the lowest value of the lowest pattern, and how that falls if it comes near its claim. */
  readonly lowest?: Lowest;
  readonly trend?: Trend;
}

const MOST_REPEATED_ITEMS = 4;
/** Small enough that a lower value outranks only a slack that is nearly the same. */
const VALUE_WEIGHT = 0.02;

/** Drops of 0 are everywhere, so only a clear one is promising; a balance is as soon as it nears its claim. */
const isPromising = ({ value, claim, noise }: Score): boolean =>
  claim > 0 ? value - noise < BUDGETS.climb.promising * claim : value < -BUDGETS.screen.worthConfirming;

export function startsOf(space: Space, plan: ClimbPlan): Iterable<Draft> {
  const { starts } = plan;
  const repeats = strategyOf(plan).method === 'copies';
  if (starts === 'generated') return [];
  if (typeof starts === 'string')
    return startsIn(repeats ? { ...space, maxItems: MOST_REPEATED_ITEMS } : space, starts);
  return starts.flatMap((file) => startFrom(space, fromInstanceFile(file)) ?? []);
}

export function climberFor(objective: Objective, job: ClimbJob, work: number): Climber {
  const { method: own, follows, until } = strategyOf(job);
  const { clearErrors } = BUDGETS.climb;
  const isGoal = ({ violated, noise, value, claim, method }: Score, problem: Problem): boolean =>
    until === 'violation' &&
    violated &&
    claim - value >= Math.max(clearErrors * noise, isBeyondTables(method, problem) ? BUDGETS.shrink.confirmableGap : 0);
  return new Climber(objective, {
    random: new Sampler(job.seed),
    work,
    valueWeight: follows === 'slack and value' ? VALUE_WEIGHT : 0,
    isGoal,
    repeats: own === 'copies',
  });
}

export function reportOf({ best, readings, space }: Climber, closest = best): ClimbReport {
  return {
    ...(closest && { closest: { ...closest.score, instance: storedFor(space, closest.problem) } }),
    ...readings,
  };
}

function visitStarts(climber: Climber, job: ClimbJob): Position[] {
  const allowance = new Allowance(job.work, job.deadline);
  const visited: Position[] = [];
  for (const draft of startsOf(climber.space, job)) {
    if (allowance.exhausted || climber.hasArrived) break;
    const position = climber.visit(draft, allowance, {
      growth: strategyOf(job).method === 'copies' && draft.family.repeats ? climber.filling(draft) : undefined,
    });
    if (position) visited.push(position);
  }
  return visited;
}

/** Races the estimates that may lie below their claims. Each round reads `places` of them, with four times the work. */
export function raceEstimates(
  climber: Climber,
  field: Iterable<Position>,
  { deadline, effort = 1 }: ClimbJob,
  places: readonly number[],
): void {
  const allowance = new Allowance(Infinity, deadline);
  const optimisticHeight = ({ score, height }: Position): number =>
    score.noise > 0 && isPromising({ ...score, noise: 3 * score.noise })
      ? height - (2 * score.noise) / slackUnit(score.claim)
      : Infinity;
  const first = climber.work;
  race(
    [...new Set(field)],
    places.map((count) => Math.ceil(count * effort)),
    optimisticHeight,
    (position, round) => {
      if (climber.hasArrived || allowance.exhausted) return undefined;
      const work = first * 4 ** (round + 1);
      if (climber.work < work) climber.forgetEstimates();
      climber.work = work;
      return climber.remeasure(position, { work }, allowance);
    },
  );
}

/** Reads the job's starts, and climbs from the best; without any, from generated problems. */
export function runClimb(objective: Objective, job: ClimbJob): ClimbReport {
  const { work, deadline } = job;
  const climber = climberFor(objective, job, BUDGETS.climb.score * (objective.space.maxItems > 6 ? 3 : 1));
  const allowance = new Allowance(work, deadline);
  const visited = visitStarts(climber, job);
  if (climber.best) climber.climb(climber.best, allowance);
  else climber.explore(allowance);
  const score = climber.best?.score;
  // A shortened climb reads its best estimate again only if that looks like a violation.
  const isWorthRereading =
    score && ((job.effort ?? 1) < 1 ? score.violated : strategyOf(job).until === 'worst' || isPromising(score));
  if (isWorthRereading && score.noise > 0 && !climber.hasArrived)
    raceEstimates(climber, [...climber.bestBySize.values(), ...visited], job, [score.claim > 0 ? 8 : 2]);
  return reportOf(climber);
}

/** How the closest calls of different climbs are ranked: violations first, then by slack, then by value. */
export const rankOf = (closest: Score): number =>
  heightOf({ ...closest, distanceToCertainty: undefined }, VALUE_WEIGHT) - (closest.violated ? 1e3 : 0);
