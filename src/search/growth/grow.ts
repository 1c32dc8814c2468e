// Nearly every tight example is a small pattern with a part repeated many times. So this repeats each part of many small
// drafts, and ranks the results by the limit that their trend points to, since the pattern that wins in the end may be far
// behind at first. The leaders are read on ever more items, are climbed on with all copies tied, and get a second part.
// The winners then grow for as long as they may fall below the claim, and are cut back to the fewest repeats that show it.
import { BUDGETS } from '../../core/budgets.js';
import { groupBy, leastBy } from '../../core/math/arrays.js';
import { startsIn } from '../../model/families/common/starts.js';
import { type ClimbJob, type ClimbReport, climberFor, reportOf, startsOf } from '../directed.js';
import type { Objective } from '../objective.js';
import { isClearlyViolated } from '../screening.js';
import { Grower } from './grower.js';
import { growthsOf } from './parts.js';
import { seedsOf } from './seeds.js';
import { doubtOf, hopeOf, isExact, lastOf, type Series, trendOf } from './trend.js';

const { growth: BUDGET } = BUDGETS;

const isNear = (series: Series): boolean => hopeOf(series) < BUDGET.near;
const byHeight = (left: Series, right: Series): number => lastOf(left).height - lastOf(right).height;
const isRefuting = (series: Series): boolean => isClearlyViolated(lastOf(series).score);

function unscreened(series: Series): Series {
  const last = lastOf(series);
  return series.with(-1, {
    ...last,
    score: { ...last.score, violated: last.score.violated && last.score.noise === 0 },
  });
}

/** Each way to grow each seed, for as long as the work lasts. The classical instances of many items join them as they are. */
function firstSteps(grower: Grower, job: ClimbJob): Series[] {
  const { climber } = grower;
  const { space } = climber;
  const seeds = seedsOf(climber, [...startsOf(space, job)], grower.allowance(BUDGET.firstSteps));
  const allowance = grower.allowance(BUDGET.firstSteps);
  const large = [...startsIn(space, 'many-items')].flatMap((draft) => climber.visit(draft, allowance) ?? []);
  const field: Series[] = large.map((start) => [start]);
  for (const { start, weakest, skipsTwins } of seeds) {
    if (allowance.exhausted || grower.isOver) break;
    field.push(...grower.begin(start, growthsOf(start.draft, weakest, space, skipsTwins), allowance));
  }
  return field;
}

/** Follows the leaders of a race, but none whose hopes an earlier one has already met. It stops at a violation. */
function followLeaders(grower: Grower, field: readonly Series[], earlier: readonly Series[]): Series[] {
  const { hasArrived, best } = grower.climber;
  const followed: Series[] = [];
  // The best exact series goes first: it is cheap to follow, and no lucky estimate should keep it from showing its trend.
  const exact = field.filter(isExact).slice(0, 1);
  const leaders = new Set([...exact, ...field.slice(0, grower.places(BUDGET.finalists))]);
  for (const series of [...(hasArrived && best ? [[best]] : []), ...leaders]) {
    const isOutdone = [...earlier, ...followed].some((other) => hopeOf(other) < hopeOf(series));
    followed.push(isOutdone || (followed.length > 0 && grower.isOver) ? unscreened(series) : grower.follow(series));
    if (followed.some(isRefuting)) break;
  }
  return followed;
}

/** The series that were followed to their end. If one of them shows a violation, it is the last. */
function grow(grower: Grower, job: ClimbJob): Series[] {
  const followed = followLeaders(grower, grower.race(firstSteps(grower, job)), []);
  let parents = groupBy(followed.toSorted(byHeight), ([{ draft }]) => draft)
    .slice(0, grower.places(BUDGET.parents))
    .map(([series]) => series);
  while (parents.length > 0 && !grower.isOver && !followed.some(isRefuting)) {
    const offspring = parents.flatMap((series) => [...grower.climbed(series), ...grower.withSecondPart(series)]);
    const last = lastOf(parents[0]);
    const added = followLeaders(grower, grower.race(offspring), followed);
    followed.push(...added);
    // Another generation is bred only from a pattern that is clearly lower than its parent, and that comes near the claim.
    parents = added
      .filter((series) => isNear(series) && lastOf(series).height < last.height - 2 * doubtOf(last) - 1e-6)
      .sort(byHeight)
      .slice(0, 1);
  }
  return followed;
}

/** Its closest call is `violated` only if that is exact, or held up in screening. */
export function runGrowth(objective: Objective, job: ClimbJob): ClimbReport {
  const climber = climberFor(objective, job, BUDGET.rounds[0].work);
  const grower = new Grower(climber, job.work / BUDGET.plain, job.deadline);
  const followed = grow(grower, job);
  const refuting = followed.find(isRefuting);
  // The violation may be too narrow to confirm, and then its trend is all that there is to report.
  if (refuting) return { ...reportOf(climber, grower.fewestRepeats(lastOf(refuting))), trend: trendOf(refuting) };
  const [winner] = followed.toSorted(byHeight);
  if (!winner) return { ...climber.readings };
  const trends = followed.flatMap((series) => trendOf(series) ?? []);
  const trend = leastBy(trends, ({ limit, claim }) => limit / claim);
  return {
    ...reportOf(climber, lastOf(winner)),
    trend: trend && trend.limit < BUDGETS.climb.promising * trend.claim ? trend : undefined,
  };
}
