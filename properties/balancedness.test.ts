import { expectBalanced, problems, savingFindings } from 'crs-check';
import fc from 'fast-check';
import { it } from 'vitest';
import { LIMITS, RUN, SOUND_SCHEMES } from './registry.ts';

it.each(SOUND_SCHEMES)('$name keeps each item with the claimed chance', (scheme) => {
  const property = fc.property(problems(scheme, LIMITS), (problem) => expectBalanced(scheme, problem));
  savingFindings(() => fc.assert(property, RUN));
});
