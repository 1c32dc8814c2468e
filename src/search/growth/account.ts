// What a followed pattern has to report: its lowest value, its words and its limit.

import { BUDGETS } from '../../core/budgets.js';
import { leastBy } from '../../core/math/arrays.js';
import type { Space } from '../../model/families/common/space.js';
import { type Position, storedFor } from '../climb.js';
import { type Lowest, lowestFrom, withoutEpsilon } from '../lowest.js';
import { isClearlyViolated } from '../screening.js';
import { descriptionOf } from './description.js';
import { type Followed, limitOfRoom, roomOf } from './follow.js';
import { limitOf, STATED_ERRORS } from './limit.js';
import { hasFallen, lastOf, repeatsOf } from './series.js';
import type { Trend } from './trend.js';

export function accountOf(followed: Followed, space: Space): { lowest?: Lowest; trend?: Trend } {
  const { series } = followed;
  const last = lastOf(series);
  const { growth, score } = last;
  const readingsOf = (field: 'value' | 'claim') =>
    series.map((position) => ({
      repeats: repeatsOf(position),
      value: position.score[field],
      noise: field === 'value' ? position.score.noise : 0,
    }));
  const limit = limitOf(readingsOf('value'));
  const lowestAt = ({ score: own, problem }: Position) => lowestFrom(own, storedFor(space, problem));
  const rises = series.some(
    (earlier) => roomOf(last).value - roomOf(earlier).value > 3 * Math.hypot(roomOf(last).noise, roomOf(earlier).noise),
  );
  if (!limit || !growth || last.isBounded || rises)
    return { lowest: lowestAt(leastBy(series, (position) => roomOf(position).value) ?? last) };
  const { text, epsilon } = descriptionOf({ ...last, growth }, space);
  // A curve that heads below 0 has yet to level off, and may do so anywhere.
  const range = withoutEpsilon(limit.upper > 0 ? limit : { lower: 0, upper: score.value }, epsilon);
  const hasOneClaim = series.every((position) => position.score.claim === score.claim);
  const claim = hasOneClaim ? undefined : Math.max(0, limitOf(readingsOf('claim'))?.estimate ?? 0);
  // The reading on the most items is the roughest, so a smaller one may be alone in showing that the claim fails.
  const shown = series.findLast((position) => isClearlyViolated(position.score, STATED_ERRORS)) ?? last;
  const lowest = lowestAt(shown);
  const room = limitOfRoom(followed);
  const before = series[series.length - 2];
  const isBelowClaim = room.upper < -BUDGETS.growth.follow.leastGap;
  const isNear = room.estimate < BUDGETS.climb.promising - 1 && hasFallen(series[0], last, 2);
  return {
    lowest: lowest && { ...lowest, pattern: { text, limit: range, claim, repeats: repeatsOf(shown) } },
    trend:
      isNear || isBelowClaim
        ? {
            items: [before.problem.instance.n, last.problem.instance.n],
            values: [before.score.value, score.value],
            claim: claim ?? score.claim,
            limit: Math.max(0, limit.estimate),
            isEstimated: score.noise > 0,
            points: series.map((position) => ({
              repeats: repeatsOf(position),
              items: position.problem.instance.n,
              value: position.score.value,
            })),
            range,
            isBelowClaim,
          }
        : undefined,
  };
}
