import { toProblem } from '../../model/families/common/draft.js';
import type { Space } from '../../model/families/common/space.js';
import { type Description, describeGrowth, describeInstance } from '../../model/repeats/description.js';
import { type Position, scaled, storedFor } from '../climb.js';
import { type Growth, grown } from './repeat.js';

/** With fewer repeats than this, copies are not told from items that happen to be alike. */
const LEAST_DESCRIBED = 4;
/** With more, 1/n could be taken for ε. */
const MOST_DESCRIBED = 60;
const LEVELS_SHOWN = 2;

/** A pattern in words. No scheme is run for that. */
export function descriptionOf({ draft, growth, scale }: Position & { growth: Growth }, space: Space): Description {
  const at = (repeats: number) => {
    const large = grown(draft, { ...growth, repeats }, space);
    return { repeats, weakest: large.weakest, instance: storedFor(space, toProblem(scaled(large.draft, scale))) };
  };
  const fewer = Math.max(LEAST_DESCRIBED, Math.min(MOST_DESCRIBED, Math.floor(growth.repeats / 2)));
  const more = at(2 * fewer);
  const described = describeGrowth(at(fewer), more, more.weakest);
  if (described) return described;
  const first = at(LEVELS_SHOWN);
  const { text, epsilon } = describeInstance(first.instance, first.weakest);
  return { text: `for n = ${LEVELS_SHOWN}, ${text}; and so on, with n levels`, epsilon };
}
