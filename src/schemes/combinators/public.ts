// The combinators as the library exports them: each admits its parts first.

import { at, InputError } from '../../core/errors.js';
import { MOST_CONSTRAINTS } from '../../model/families/intersection/json.js';
import type { Family, InstanceOf } from '../../model/instances/model.js';
import { admitScheme } from '../plugin/admit.js';
import type { SchemeDefinition } from '../plugin/definition.js';
import type { Scheme } from '../plugin/scheme.js';

import { intersectionOf, mixtureOf, restrictionOf, rowsOf, setFormOf, thinningOf } from './combined.js';

const partOf = <F extends Family>(combinator: string, definition: SchemeDefinition<F>): Scheme<F> =>
  at(combinator, () => admitScheme(definition));

export const publicMixture = <F extends Family>(
  parts: readonly (readonly [weight: number, scheme: SchemeDefinition<F>])[],
): Scheme<F> => mixtureOf(parts.map(([weight, scheme]) => [weight, partOf('mixture', scheme)]));

export const publicThinning = <F extends Family>(scheme: SchemeDefinition<F>, rate: number): Scheme<F> =>
  thinningOf(partOf('thinning', scheme), rate);

export const publicRestrictTo = <F extends Family>(
  scheme: SchemeDefinition<F>,
  inClass?: (instance: InstanceOf[F], item: number) => boolean,
): Scheme<F> => restrictionOf(partOf('restrictTo', scheme), inClass);

export const publicIntersectRows = (scheme: SchemeDefinition<'knapsack'>): Scheme<'packing'> =>
  rowsOf(partOf('intersectRows', scheme));

export function publicIntersect(...schemes: readonly SchemeDefinition[]): Scheme<'intersection'> {
  if (schemes.length < 2 || schemes.length > MOST_CONSTRAINTS)
    throw new InputError(
      `intersect: it takes from 2 to ${MOST_CONSTRAINTS} schemes, one for each constraint, not ${schemes.length}`,
    );
  return intersectionOf(schemes.map((scheme) => partOf('intersect', scheme)));
}

export const publicPointToSet = <F extends Family>(scheme: SchemeDefinition<F>): Scheme<F> =>
  setFormOf(partOf('pointToSet', scheme));
