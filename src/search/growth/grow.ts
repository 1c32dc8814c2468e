// Nearly every tight example is a small pattern with a part repeated many times. So this repeats each part of many small
// drafts, and ranks the results by the limit that their trend points to, since the pattern that wins in the end may be far
// behind at first. The leaders are read on ever more items, are climbed on with all copies tied, and get a second part.
// The winners then grow for as long as they may fall below the claim, and are cut back to the fewest repeats that show it.
import { BUDGETS } from '../../budgets.js';
import { startsIn } from '../../families/common/starts.js';
import { groupBy, leastBy } from '../../math/arrays.js';
import { type ClimbJob, type ClimbReport, climberFor, reportOf, startsOf } from '../directed.js';
import type { Objective } from '../objective.js';
import { isClearlyViolated } from '../screening.js';
import { Grower } from './grower.js';
import { growthsOf } from './parts.js';
import { seedsOf } from './seeds.js';
import { byHope, lastOf, type Series, trendOf } from './trend.js';

const { growth: BUDGET } = BUDGETS;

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

function finalistsOf(grower: Grower, field: readonly Series[]): Series[] {
  const leaders = grower.race(field, BUDGET.places);
  const offspring = groupBy(leaders, ([{ draft }]) => draft)
    .slice(0, grower.places(BUDGET.parents))
    .flatMap(([series]) => (grower.isOver ? [] : [...grower.climbed(series), ...grower.withSecondPart(series)]));
  const ranked = [...leaders, ...grower.race(offspring, BUDGET.offspringPlaces)].sort(byHope);
  const { hasArrived, best } = grower.climber;
  return [...(hasArrived && best ? [[best]] : []), ...ranked.slice(0, grower.places(BUDGET.finalists))];
}

/** Its closest call is `violated` only if that is exact, or held up in screening. */
export function runGrowth(objective: Objective, job: ClimbJob): ClimbReport {
  const climber = climberFor(objective, job, BUDGET.rounds[0].work);
  const grower = new Grower(climber, job.work / BUDGET.plain, job.deadline);
  const followed: Series[] = [];
  for (const finalist of finalistsOf(grower, firstSteps(grower, job))) {
    const series = grower.follow(finalist);
    if (isClearlyViolated(lastOf(series).score)) return reportOf(climber, grower.fewestRepeats(lastOf(series)));
    followed.push(series);
  }
  const winner = leastBy(followed, (series) => lastOf(series).height);
  if (!winner) return { ...climber.readings };
  const trends = followed.flatMap((series) => trendOf(series) ?? []);
  const trend = leastBy(trends, ({ limit, claim }) => limit / claim);
  return {
    ...reportOf(climber, lastOf(winner)),
    trend: trend && trend.limit < BUDGETS.climb.promising * trend.claim ? trend : undefined,
  };
}
