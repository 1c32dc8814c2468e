// Some conditions are not kept by a draft's moves: a rank, a tight x, the integral polytope. So the search moves freely,
// and each draft is completed to a problem that meets them. One that already does is left as it is.

import { leastBy } from '../../../core/math/arrays.js';
import { isPositive, toNumber } from '../../../core/math/rational.js';
import { exactRow, sizesOf } from '../../instances/exact-rows.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import { scaleInto } from '../../instances/repair.js';
import type { Resizing, Space } from '../family.js';
import { withRows } from './fewer-rows.js';

export const withSizes = (problem: Problem, change: Resizing): Problem =>
  withRows(
    problem,
    problem.instance.exact.map((row) =>
      exactRow(
        row.items,
        sizesOf(row).map((size, position) => (isPositive(size) ? change(size, row.items[position]) : size)),
      ),
    ),
  );

/** A draft's sizes are the nearest steps of its grid, which need not be those allowed. */
export function withAllowedSizes(problem: Problem, { sizes }: Space): Problem {
  if (!sizes) return problem;
  const isAllowed = problem.instance.exact
    .flatMap(sizesOf)
    .every((size) => !isPositive(size) || sizes.some(({ exact }) => exact.equals(size)));
  if (isAllowed) return problem;
  return withSizes(
    problem,
    (size) => leastBy(sizes, ({ exact }) => Math.abs(toNumber(exact.sub(size))))?.exact ?? size,
  );
}

/** The items keep their numbers, and any new ones follow them. */
export function completed(space: Space, given: Problem): Problem {
  const { family, relaxation, tight } = space;
  if (given.statedLaw) return given;
  let problem = family.conformed(given, space);
  if (problem !== given || relaxation === 'integral')
    problem = createProblem(problem.instance, scaleInto(problem.instance, problem.exactX, relaxation));
  return tight && family.filled ? family.filled(problem, space) : problem;
}

/** Whether the space has a condition that only `completed` meets. */
export const needsCompletion = (space: Omit<Space, 'accepts'>): boolean =>
  Boolean(space.tight || space.rank || space.sizes || space.relaxation === 'integral') ||
  (space.constraints?.some(needsCompletion) ?? false);
