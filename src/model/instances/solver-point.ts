// An LP solver's optimum lies on the boundary of P, and its last digits put it outside more often than not.

import { maximum } from '../../core/math/arrays.js';
import { isNegative, ONE, type Rational, ratio, toNumber, ZERO } from '../../core/math/rational.js';
import { note } from '../../core/notes.js';
import { oversizedItems } from './exact-rows.js';
import type { Relaxation } from './model.js';
import { createProblem, type Problem, whyOutside } from './problem.js';
import { scaleInto } from './repair.js';

/** The default feasibility tolerance of Gurobi, CPLEX and SCIP. That of GLPK and HiGHS is 1e-7. */
const SOLVER_TOLERANCE = ratio(1n, 10n ** 6n);

/** Within its bounds, or undefined if an entry misses them by more than the tolerance. */
function clamped({ instance, exactX }: Problem): Rational[] | undefined {
  const oversized = oversizedItems(instance);
  const x = exactX.map((value, item) =>
    isNegative(value) || oversized.has(item) ? ZERO : value.gt(ONE) ? ONE : value,
  );
  return x.every((value, item) => value.sub(exactX[item]).abs().lte(SOLVER_TOLERANCE)) ? x : undefined;
}

/**
 * A user's point that misses the relaxation by no more than a solver's tolerance is scaled into it, with a note. Any other
 * is returned as it is, for the caller to use or refuse. Stored findings never come here: their x must be in P exactly.
 */
export function withinTolerance(problem: Problem, relaxation: Relaxation = 'natural'): Problem {
  const { instance, exactX, statedLaw } = problem;
  // A stated law fixes x, as its marginals.
  if (statedLaw || !whyOutside(problem, relaxation)) return problem;
  const x = clamped(problem);
  const shrunk = x?.map((value) => value.div(ONE.add(SOLVER_TOLERANCE)));
  if (!x || !shrunk || whyOutside(createProblem(instance, shrunk), relaxation)) return problem;
  const scaled = scaleInto(instance, x, relaxation);
  const moved = maximum(scaled.map((value, item) => toNumber(value.sub(exactX[item]).abs())));
  note(
    `x is outside ${relaxation === 'none' ? 'the range of chances' : relaxation === 'natural' ? 'P' : `the ${relaxation} LP`} by no more than a solver's tolerance, and is scaled into it; the largest change is ${moved.toExponential(1)}`,
  );
  return { ...problem, ...createProblem(instance, scaled) };
}
