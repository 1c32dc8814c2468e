// Nearly every tight example is a small pattern with a part repeated many times. So this repeats each part of many small
// drafts, and ranks the results by the limit that they point to, since the pattern that wins in the end may be far behind
// at first. The leaders are read on more items, are climbed on with all copies tied, and get a second part. The winners
// are followed to their limits. None of that stops at a violation, since the user wants the lowest value too.
import { focusOf, isAboutClaim } from '../../checks/registry.js';
import type { Score } from '../../checks/score.js';
import { BUDGETS } from '../../core/budgets.js';
import { groupBy, leastBy } from '../../core/math/arrays.js';
import { Sampler } from '../../core/random/sampler.js';
import { Climber, type Position, storedFor } from '../climb.js';
import { type ClimbJob, type ClimbReport, reportOf, startsOf } from '../directed.js';
import { lowerOf, lowestFrom } from '../lowest.js';
import type { Objective } from '../objective.js';
import { strategyOf } from '../strategies.js';
import { accountOf } from './account.js';
import { Follower, isSurelyViolated, lowestFollowed, roomOf } from './follow.js';
import { Grower } from './grower.js';
import { growthsOf } from './parts.js';
import { type Seed, seedsOf } from './seeds.js';
import { byRank, hasFallen, isExact, lastOf, roughLimit, type Series } from './series.js';
import { worstBesideCopies } from './side-by-side.js';
import { simplified } from './simplify.js';
import { fewestRepeats, isQuickToConfirm, workToConfirm } from './witness.js';

const { growth: BUDGET } = BUDGETS;

const byHeight = (left: Series, right: Series): number => lastOf(left).height - lastOf(right).height;

/** Each way to grow each seed, for as long as the work lasts. */
function firstSteps(grower: Grower, seeds: readonly Seed[]): Series[] {
  const { space } = grower.climber;
  const allowance = grower.allowance(BUDGET.firstSteps);
  const field: Series[] = [];
  for (const { start, weakest, skipsTwins } of seeds) {
    if (allowance.exhausted || grower.isStopped) break;
    field.push(...grower.begin(start, growthsOf(start.draft, weakest, space, skipsTwins), allowance));
  }
  return field;
}

/** The first few of a race, and the best exact series, which no lucky estimate should keep from showing its limit. */
function leadersOf(grower: Grower, raced: readonly Series[]): Series[] {
  const different = grower.oneOfEachPattern(raced, lastOf);
  return [
    ...new Set([...different.slice(0, grower.places(BUDGET.finalists)), ...different.filter(isExact).slice(0, 1)]),
  ];
}

/** The leaders of every generation, the best first. */
function breed(grower: Grower, seeds: readonly Seed[]): Series[] {
  const allowance = grower.allowance(BUDGET.generations);
  const leaders = leadersOf(grower, grower.race(firstSteps(grower, seeds)));
  if (grower.isFirstLook) return leaders.sort(byRank);
  const firstBy = (order: typeof byRank, count: number): Series[] =>
    groupBy(leaders.toSorted(order), ([{ draft }]) => draft)
      .slice(0, grower.places(count))
      .map(([series]) => series);
  // The limits are still rough, so the lowest value so far is a parent too.
  let parents = [...new Set([...firstBy(byHeight, 1), ...firstBy(byRank, BUDGET.parents)])];
  for (const start = grower.spent; parents.length > 0 && grower.spent - start < allowance.left && !grower.isStopped; ) {
    const offspring = parents.flatMap((series) => [...grower.climbed(series), ...grower.withSecondPart(series)]);
    const [parent] = parents;
    const added = leadersOf(grower, grower.race(offspring, true));
    leaders.push(...added);
    // Another generation is bred only from a pattern that is clearly lower than its parent, and that comes near the claim.
    parents = added
      .filter(
        (series) =>
          roughLimit(series, -1) < Math.min(BUDGET.near, roughLimit(parent, 0)) &&
          hasFallen(lastOf(parent), lastOf(series), 2),
      )
      .sort(byHeight)
      .slice(0, 1);
  }
  return leaders.sort(byRank);
}

/** The leaders that may be lower than all else. The best goes first in its simplest form, which wins a tie. */
function finalistsOf(grower: Grower, leaders: readonly Series[], leastRoom: number): Position[] {
  const [best] = leaders;
  if (!best) return [];
  // Two small sizes tell a limit no more closely than this.
  const bar = Math.min(leastRoom, roughLimit(best, -2)) + BUDGET.near / 5;
  const finalists = grower
    .oneOfEachPattern(
      leaders.filter((series) => roughLimit(series, 2) < bar),
      lastOf,
    )
    .map(lastOf);
  const simplest = finalists[0] && simplified(grower, finalists[0]);
  const hasValues = ({ draft }: Position): boolean => draft.values.some((value) => value !== 1);
  // Values that play no part would only puzzle a reader, so a pattern that has some is taken in its simplest form alone.
  const others = finalists
    .slice(0, grower.places(BUDGET.finalists))
    .map((leader, place) => (hasValues(leader) && (place === 0 ? simplest : simplified(grower, leader))) || leader);
  const exact = finalists.filter(({ score }) => score.noise === 0).slice(0, 1);
  const chosen = [...(simplest ? [simplest] : []), ...others, ...exact];
  return grower.oneOfEachPattern(chosen, (position) => position);
}

/** A scheme that throws, or that returns nonsense, has no lowest value to go on to. */
const isFault = ({ violated, witness }: Score): boolean => violated && !(witness && isAboutClaim(witness));

/** Its closest call is `violated` only if that is exact, or clear on fresh draws. */
export function runGrowth(objective: Objective, job: ClimbJob): ClimbReport {
  const climber = new Climber(objective, {
    random: new Sampler(job.seed),
    work: BUDGET.rounds[0].work,
    isGoal: isFault,
  });
  const grower = new Grower(climber, job.work / BUDGET.plain, job.deadline);
  const { follows, until } = strategyOf(job);
  const needsWitness = until === 'violation';
  const exactPlaces = (): Position[] => [...climber.exactBySize.values()].filter(({ score }) => focusOf(score.witness));
  const smallWitness = (): Position | undefined =>
    leastBy(
      exactPlaces().filter((position) => position.score.violated && isQuickToConfirm(position)),
      ({ problem }) => problem.instance.n,
    );
  const mostItems = grower.isFirstLook ? BUDGETS.generate.firstLook.sweptItems : BUDGET.mostSeedItems;
  const seeds = seedsOf(climber, [...startsOf(climber.space, job)], mostItems, grower.allowance(BUDGET.seeds));
  let leaders = breed(grower, seeds);
  const copies = follows === 'certainty' ? undefined : worstBesideCopies(grower, seeds);
  // The distance to certainty has no limit to speak of, so only a pattern that runs out of room is followed further.
  if (follows === 'certainty') leaders = grower.untilViolated(leaders.slice(0, grower.places(BUDGET.finalists + 1)));
  const least = leastBy(
    exactPlaces().filter(({ growth }) => !growth),
    (position) => roomOf(position).value,
  );
  const leastRoom = Math.min(least ? roomOf(least).value : Infinity, job.leastSlack ?? Infinity);
  const follower = new Follower(grower, leastRoom, needsWitness && !smallWitness());
  const field = follower.follow([...finalistsOf(grower, leaders, leastRoom), ...(copies ? [copies] : [])]);
  if (climber.hasArrived) return reportOf(climber);
  const winner = lowestFollowed(field);
  const { lowest, trend } = winner ? accountOf(winner, climber.space) : {};
  const account = {
    lowest: lowerOf(least && lowestFrom(least.score, storedFor(climber.space, least.problem)), lowest),
    trend,
  };
  if (!needsWitness) return { ...reportOf(climber, least), ...account };
  const violations = field.flatMap(({ series }) => series.filter(({ score }) => isSurelyViolated(score)));
  const small = smallWitness();
  const clearest =
    violations.find(isQuickToConfirm) ??
    leastBy([...violations, ...exactPlaces().filter(({ score }) => score.violated)], workToConfirm);
  // An exact proof is worth a few more items.
  const witnesses = [small, small && clearest?.score.noise !== 0 ? undefined : clearest].flatMap((violation) =>
    violation ? fewestRepeats(grower, violation, field.find(({ series }) => series.includes(violation))?.series) : [],
  );
  if (witnesses.length > 0)
    return {
      ...reportOf(
        climber,
        leastBy(witnesses, ({ problem }) => problem.instance.n),
      ),
      ...account,
    };
  const nearest = winner ? lastOf(winner.series) : least;
  return {
    ...(nearest ? reportOf(climber, { ...nearest, score: { ...nearest.score, violated: false } }) : climber.readings),
    ...account,
  };
}
