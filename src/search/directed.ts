// One seeded stretch of search: read some starts, and climb from the best. Where the best is only an estimate, the leaders
// are measured again.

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
import type { ClosestCall, Objective, Score } from './objective.js';
import { slackUnit } from './objective.js';
import { race } from './remeasure.js';

export interface ClimbPlan {
  readonly limits: Limits;
  readonly work: number;
  /** Under `growth`, the starts are closest calls to grow, beside the small shapes. */
  readonly starts: StartKind | 'generated' | readonly InstanceFile[];
  /** `sweep`: every small shape. `shapes`: a few of them, each with a climb of its own. */
  readonly method?: 'growth' | 'sweep' | 'shapes';
  /** Whether to repeat small starts side by side, up to the limit on items. */
  readonly repeats?: boolean;
  /** Whether to climb on the scheme's closed form and declared structure, and not on its code alone. */
  readonly usesDeclarations?: boolean;
  /** Whether to climb on the distance to certainty, where the slack is flat. */
  readonly isGuided?: boolean;
}

export interface ClimbJob extends ClimbPlan, JobSettings {
  /** Whether to stop at the first violation, or go on to the worst. */
  readonly stopsEarly: boolean;
  readonly valueWeight: number;
  /** A shortened climb reads its best estimate again only if that looks like a violation. */
  readonly isShortened?: boolean;
}

export interface ClimbReport extends Omit<Readings, 'add'> {
  readonly closest?: ClosestCall;
  /** From growth: the lowest value of the lowest pattern, and how that falls if it comes near its claim. */
  readonly lowest?: Lowest;
  readonly trend?: Trend;
}

const MOST_REPEATED_ITEMS = 4;

/** Drops of 0 are everywhere, so only a clear one is promising; a balance is as soon as it nears its claim. */
const isPromising = ({ value, claim, noise }: Score): boolean =>
  claim > 0 ? value - noise < BUDGETS.climb.promising * claim : value < -BUDGETS.screen.worthConfirming;

export function startsOf(space: Space, { starts, repeats }: ClimbPlan): Iterable<Draft> {
  if (starts === 'generated') return [];
  if (typeof starts === 'string')
    return startsIn(repeats ? { ...space, maxItems: MOST_REPEATED_ITEMS } : space, starts);
  return starts.flatMap((file) => startFrom(space, fromInstanceFile(file)) ?? []);
}

export function climberFor(
  objective: Objective,
  { seed, stopsEarly, valueWeight, repeats }: ClimbJob,
  work: number,
): Climber {
  const { clearErrors } = BUDGETS.climb;
  const isGoal = ({ violated, noise, value, claim, method }: Score, problem: Problem): boolean =>
    stopsEarly &&
    violated &&
    claim - value >= Math.max(clearErrors * noise, isBeyondTables(method, problem) ? BUDGETS.shrink.confirmableGap : 0);
  return new Climber(objective, { random: new Sampler(seed), work, valueWeight, isGoal, repeats });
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
      growth: job.repeats && draft.family.repeats ? climber.filling(draft) : undefined,
    });
    if (position) visited.push(position);
  }
  return visited;
}

/** Races the estimates that may lie below their claims. Each round reads `places` of them, with four times the work. */
export function raceEstimates(
  climber: Climber,
  field: Iterable<Position>,
  places: readonly number[],
  deadline: number,
): void {
  const allowance = new Allowance(Infinity, deadline);
  const optimisticHeight = ({ score, height }: Position): number =>
    score.noise > 0 && isPromising({ ...score, noise: 3 * score.noise })
      ? height - (2 * score.noise) / slackUnit(score.claim)
      : Infinity;
  const first = climber.work;
  race([...new Set(field)], places, optimisticHeight, (position, round) => {
    if (climber.hasArrived || allowance.exhausted) return undefined;
    const work = first * 4 ** (round + 1);
    if (climber.work < work) climber.forgetEstimates();
    climber.work = work;
    return climber.remeasure(position, { work }, allowance);
  });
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
  const isWorthRereading = score && (job.isShortened ? score.violated : !job.stopsEarly || isPromising(score));
  if (isWorthRereading && score.noise > 0 && !climber.hasArrived)
    raceEstimates(climber, [...climber.bestBySize.values(), ...visited], [score.claim > 0 ? 8 : 2], deadline);
  return reportOf(climber);
}

/** How the closest calls of different climbs are ranked: violations first, then by slack, then by value. */
export const rankOf = (closest: Score): number =>
  heightOf({ ...closest, distanceToCertainty: undefined }, 0.02) - (closest.violated ? 1e3 : 0);
