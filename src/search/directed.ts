import { BUDGETS } from '../budgets.js';
import { isBeyondTables } from '../checks/estimators.js';
import type { JobSettings } from '../checks/trial.js';
import { discountFor } from '../checks/trial.js';
import type { Draft } from '../families/common/draft.js';
import type { Limits, Space } from '../families/common/space.js';
import { startFrom, startsIn } from '../families/common/starts.js';
import type { StartKind } from '../families/family.js';
import type { InstanceFile } from '../families/instance-file.js';
import { fromInstanceFile, toInstanceFile } from '../families/instance-file.js';
import type { Problem } from '../instances/problem.js';
import { Allowance } from '../math/allowance.js';
import { Sampler } from '../random/sampler.js';
import type { Position } from './climb.js';
import { Climber, heightOf, type Readings } from './climb.js';
import type { Guide } from './headroom.js';
import type { Trend } from './limit.js';
import type { ClosestCall, Objective, Score } from './objective.js';
import { leastScreenedGap } from './screening.js';

/** One seeded stretch of search. */
export interface ClimbPlan {
  readonly limits: Limits;
  readonly work: number;
  readonly starts: StartKind | 'generated' | readonly InstanceFile[];
  /** Whether to repeat small starts side by side, up to the limit on items. */
  readonly repeats?: boolean;
  /** Whether to climb on the scheme's closed form and declared structure, and not on its code alone. */
  readonly usesDeclarations?: boolean;
  /** What to climb on where the slack is flat. */
  readonly guide?: Guide;
  /** With the starts `many-items`: problems whose items are to be split. */
  readonly toSplit?: readonly InstanceFile[];
  /** Climb from the start of this rank, and not from the best. */
  readonly startRank?: number;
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
  readonly trend?: Trend;
}

const MOST_REPEATED_ITEMS = 4;

/** Drops of 0 are everywhere, so only a clear one is promising; a balance is as soon as it nears its claim. */
const isPromising = ({ value, claim, noise }: Score): boolean =>
  claim > 0 ? value - noise < BUDGETS.climb.promising * claim : value < -BUDGETS.screen.worthConfirming;

/** The best of many estimates errs on the low side, so one that is still well above its claim is no violation. */
const isFar = ({ value, claim, noise }: Score): boolean => claim > 0 && value - noise > BUDGETS.climb.promising * claim;

/** The factor on a reading's work that brings its noise to half of the least gap that would be screened. */
function lastSharpening({ score, problem }: Position, climbWork: number): number {
  const wanted = ((2 * score.noise) / leastScreenedGap(score, climbWork, problem.instance.n)) ** 2;
  return Math.min(BUDGETS.climb.sharpening.most, Math.max(1, Math.ceil(wanted)));
}

function startsOf(space: Space, { starts, repeats }: ClimbJob): Draft[] {
  if (starts === 'generated') return [];
  if (typeof starts === 'string')
    return startsIn(repeats ? { ...space, maxItems: MOST_REPEATED_ITEMS } : space, starts);
  return starts.flatMap((file) => startFrom(space, fromInstanceFile(file)) ?? []);
}

export function climberFor(
  objective: Objective,
  { seed, stopsEarly, valueWeight, repeats, guide }: ClimbJob,
  work: number,
): Climber {
  const { clearErrors, guidedDepth } = BUDGETS.climb;
  const isGoal = ({ violated, noise, value, claim, method }: Score, problem: Problem): boolean =>
    stopsEarly &&
    violated &&
    claim - value >=
      Math.max(
        clearErrors * noise,
        guide ? guidedDepth * claim : 0,
        isBeyondTables(method, problem) ? BUDGETS.shrink.confirmableGap : 0,
      );
  return new Climber(objective, { random: new Sampler(seed), work, valueWeight, isGoal, repeats });
}

export function reportOf({ best, readings }: Climber): ClimbReport {
  return { closest: best && { ...best.score, instance: toInstanceFile(best.problem) }, ...readings };
}

function visitStarts(climber: Climber, space: Space, job: ClimbJob): Position[] {
  const allowance = new Allowance(BUDGETS.climb.startsFactor * job.work, job.deadline);
  const visited: Position[] = [];
  for (const draft of startsOf(space, job)) {
    if (allowance.exhausted || climber.hasArrived) break;
    const before = allowance.spent;
    const copies = job.repeats && draft.family.repeats ? Math.floor(space.maxItems / draft.x.length) : 1;
    visited.push(...[climber.visit(draft, allowance, copies) ?? []].flat());
    allowance.spend((allowance.spent - before) * (1 / discountFor(draft.x.length) - 1));
  }
  return visited;
}

/** Reads the job's starts, and climbs from the best; without any, from generated problems. */
export function runClimb(objective: Objective, job: ClimbJob): ClimbReport {
  const { work, deadline, starts, guide } = job;
  const { space } = objective;
  const { race, sharpening } = BUDGETS.climb;
  const isSweep = starts === 'small-shapes';
  const climber = climberFor(objective, job, BUDGETS.climb.score * (isSweep ? 0.5 : space.maxItems > 6 ? 3 : 1));
  const allowance = new Allowance(work, deadline);
  const visited = visitStarts(climber, space, job);
  if (isSweep && !guide)
    climber.race(
      visited,
      race.growth.smallShapes,
      1 - BUDGETS.screen.worthConfirming,
      new Allowance(Infinity, deadline),
    );
  const ranked = job.startRank
    ? visited.toSorted((left, right) => left.height - right.height)[job.startRank]
    : undefined;
  // A race has read its winner closely, and steps at that cost would not get far.
  const hasRaced = isSweep && !guide && (climber.best?.score.noise ?? 0) > 0;
  if (climber.best && !hasRaced) climber.climb(ranked ?? climber.best, allowance);
  else if (!isSweep) climber.explore(allowance);
  // The best of many noisy readings is a lucky one: read it again, more closely, and climb on from there.
  const isWorthRereading =
    (guide || !isSweep) &&
    climber.best &&
    (job.isShortened ? climber.best.score.violated : !(job.stopsEarly && isFar(climber.best.score)));
  if (climber.best && climber.best.score.noise > 0 && !climber.hasArrived && isWorthRereading) {
    const closer = new Allowance(work, deadline);
    const estimated = visited.filter(({ score }) => score.noise > 0);
    const isBalance = climber.best.score.claim > 0;
    const start = climber.sharpen(sharpening.first, isBalance ? 4 : 2, closer, isBalance ? estimated : []);
    if (start && isPromising(start.score)) {
      climber.climb(start, closer);
      climber.sharpen(lastSharpening(climber.best, work), 1, closer);
    }
  }
  return reportOf(climber);
}

/** How the closest calls of different climbs are ranked: violations first, then by slack, then by value. */
export const rankOf = (closest: Score): number =>
  heightOf({ ...closest, headroom: undefined }, 0.02) - (closest.violated ? 1e3 : 0);
