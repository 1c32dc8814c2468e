import { TOLERANCE, width } from '../../core/math/interval.js';
import { intervalsOf } from '../all-sets.js';
import { type Attempt, fromIntervals } from '../measurement.js';
import { Reach } from '../reach.js';

/** Every outcome of the code on every active set. It applies where all draws are discrete, and the tails are negligible. */
export const byEnumeration: Attempt = ({ runner, active, larger, work, allowance, reach }) => {
  if (!active && runner.draws !== runner.law) return undefined;
  // A failure on one set says little about the next.
  const intervals = (reach && !active ? reach : new Reach()).enumerate(runner, work, (chances) =>
    intervalsOf(chances, { active, larger }, allowance.part(work)),
  );
  return intervals?.every((interval) => width(interval) < TOLERANCE)
    ? fromIntervals('enumeration', active ?? runner.problem.support, intervals)
    : undefined;
};
