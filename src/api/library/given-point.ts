// A problem is made before its scheme is known. So a solver's point is taken into that scheme's own relaxation here.

import { withNotesTo } from '../../core/notes.js';
import type { Problem } from '../../model/instances/problem.js';
import { withinTolerance } from '../../model/instances/solver-point.js';
import type { RunOptions } from '../../run/engine/options.js';
import type { GivenProblem } from '../../run/engine/subject.js';
import { relaxationOf, type Scheme } from '../../schemes/plugin/scheme.js';

type Subject = Pick<Scheme, 'relaxation'>;

/** A scheme, a claim, or either wrapped with where it came from. */
function relaxedBy(subject: object): Subject {
  const { scheme, claim, instances } = subject as Record<string, object | undefined>;
  const inner = 'family' in subject ? undefined : (scheme ?? claim ?? instances);
  return inner ? relaxedBy(inner) : subject;
}

const takenBy = (subject: object, problem: Problem): Problem =>
  withinTolerance(problem, relaxationOf(relaxedBy(subject) as Scheme));

/** For a function of a scheme and a problem. */
export const takingPoint = <F extends (scheme: never, problem: Problem, ...rest: never[]) => unknown>(inner: F): F =>
  ((scheme: object, problem: Problem, ...rest: never[]) =>
    inner(scheme as never, takenBy(scheme, problem), ...rest)) as unknown as F;

type Options = Pick<RunOptions, 'onNote'> & { readonly problem?: GivenProblem };

function withPointTaken(subjects: readonly object[], options: Options): Options {
  const { problem, onNote } = options;
  if (problem === undefined) return options;
  const isKept = (given: Problem): boolean =>
    withNotesTo(
      () => {},
      () => subjects.every((subject) => takenBy(subject, given) === given),
    );
  if (typeof problem === 'object' && isKept(problem)) return options;
  return {
    ...options,
    problem: (scheme) =>
      withNotesTo(onNote, () => takenBy(scheme, typeof problem === 'function' ? problem(scheme) : problem)),
  };
}

/** For a function of schemes or claims, whose options may hold a problem. */
export const takingPointOfOptions = <F extends (subjects: never, options: never) => unknown>(inner: F): F =>
  ((subjects: object | undefined, options: Options | undefined) =>
    inner(subjects as never, (options && withPointTaken([subjects ?? []].flat(), options)) as never)) as unknown as F;
