import { expectFeasible, problems, savingFindings } from 'crs-check';
import fc from 'fast-check';
import { it } from 'vitest';
import { LIMITS, RUN, SOUND_SCHEMES } from './registry.ts';

it.each(SOUND_SCHEMES)('$name returns only feasible outputs', (scheme) => {
  const property = fc.property(problems(scheme, LIMITS), (problem) => expectFeasible(scheme, problem));
  savingFindings(() => fc.assert(property, RUN));
});
