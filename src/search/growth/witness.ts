// From a pattern that breaks its claim to the instance that is handed over for confirming.

import { slackOf } from '../../checks/score.js';
import { BUDGETS } from '../../core/budgets.js';
import { sum } from '../../core/math/arrays.js';
import { isBeyondTables } from '../../measure/methods/table.js';
import type { Position } from '../climb.js';
import { isClearlyViolated } from '../screening.js';
import type { Grower } from './grower.js';
import { repeatsOf, type Series } from './series.js';

/** Intervals at a run's false-alarm probability part at about this many standard errors. */
const ERRORS_TO_CONFIRM = 8.5;

function samplingWorkOf({ score: { value, samplingWork }, problem }: Position): number {
  const workOfRun = 10 + problem.instance.n / 4 + 4 * sum(problem.x);
  return samplingWork ?? value * (1 - value) * workOfRun;
}

/** The samples go as the variance over the square of the gap. */
const workForGap = (samplingWork: number, gap: number): number =>
  gap > 0 ? samplingWork * (ERRORS_TO_CONFIRM / gap) ** 2 : Infinity;

/** Outcomes that can be listed need no samples. A declared value is no evidence, so the code must be listed or sampled all the same. */
export function workToConfirm(position: Position): number {
  const { score, problem } = position;
  const { claim, value, noise, method, violated } = score;
  const isListed =
    noise === 0 && !(method && (isBeyondTables(method, problem) || isBeyondTables('enumeration', problem)));
  return violated && isListed ? 0 : workForGap(samplingWorkOf(position), violated ? claim - value - noise : 0);
}

export const isQuickToConfirm = (position: Position): boolean => workToConfirm(position) <= BUDGETS.growth.confirming;

function byBisection(grower: Grower, violation: Position): Position {
  const mostWork = Math.max(BUDGETS.growth.confirming, workToConfirm(violation));
  let [tooFew, best] = [0, violation];
  while (repeatsOf(best) - tooFew > 1 && !grower.isStopped) {
    const repeats = Math.floor((tooFew + repeatsOf(best)) / 2);
    const position = grower.withRepeats(violation, repeats, grower.allowance());
    if (position && isClearlyViolated(position.score) && workToConfirm(position) <= mostWork) best = position;
    else tooFew = repeats;
  }
  return best;
}

/** Estimates cannot tell numbers of repeats apart that are close, so round ones will do. */
const ROUND_REPEATS = [
  1,
  2,
  3,
  4,
  5,
  6,
  8,
  ...[1, 10, 100].flatMap((unit) => [10, 12, 16, 20, 25, 30, 40, 50, 60, 80].map((count) => unit * count)),
];

/** The sizes that were read tell the gap at those between them as well as further samples would. */
function byInterpolation(grower: Grower, series: Series, violation: Position): Position {
  const sizes = series.slice(1).flatMap((more, place) => {
    const fewer = series[place];
    const [low, high] = [fewer, more].map(repeatsOf);
    return ROUND_REPEATS.filter((repeats) => repeats > low && repeats < high).map((repeats) => {
      const between = (share: number, of: (position: Position) => number): number =>
        of(fewer) + share * (of(more) - of(fewer));
      const share = (1 / low - 1 / repeats) / (1 / low - 1 / high);
      const gap = between(share, ({ score }) => score.claim - score.value);
      const noise = between(share, ({ score }) => score.noise);
      const work = workForGap(between((repeats - low) / (high - low), samplingWorkOf), gap - noise);
      return { repeats, gap, work };
    });
  });
  const leastWork = Math.min(workToConfirm(violation), ...sizes.map(({ work }) => work));
  const chosen = sizes.find(
    ({ repeats, work }) =>
      repeats < repeatsOf(violation) && work <= Math.max(BUDGETS.growth.confirming, 1.25 * leastWork),
  );
  const position = chosen && grower.withRepeats(violation, chosen.repeats, grower.allowance());
  if (!chosen || !position) return violation;
  // A value need not fall smoothly, so a reading may still speak against it.
  const { claim, value, noise } = position.score;
  const expected = claim - chosen.gap;
  if (value - 2 * noise > expected + chosen.gap / 4) return violation;
  return {
    ...position,
    score: { ...position.score, value: expected, slack: slackOf(expected, claim), violated: true },
  };
}

/** The fewest repeats at which the violation is quick to confirm, or about as quick as it gets. `series` holds it. */
export function fewestRepeats(grower: Grower, violation: Position, series: Series = []): Position {
  grower.climber.work = BUDGETS.growth.follow.firstWork;
  if (!violation.growth) return violation;
  return violation.score.noise === 0 ? byBisection(grower, violation) : byInterpolation(grower, series, violation);
}
