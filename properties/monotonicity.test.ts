import { expectMonotone, problems, savingFindings } from 'crs-check';
import fc from 'fast-check';
import { it } from 'vitest';
import { LIMITS, RUN, SOUND_SCHEMES } from './registry.ts';

it.each(SOUND_SCHEMES.filter(({ claims }) => claims.monotone))(
  '$name keeps no item more often from a larger set',
  (scheme) => {
    const property = fc.property(problems(scheme, LIMITS), (problem) => expectMonotone(scheme, problem));
    savingFindings(() => fc.assert(property, RUN));
  },
);
