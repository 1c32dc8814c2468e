import { InputError } from '../../core/errors.js';
import { Enumerator } from '../../core/random/enumerator.js';
import type { Family } from '../../model/instances/model.js';
import type { Scheme } from '../plugin/scheme.js';

/** A scheme that returns a point and draws nothing is its own closed form, which combinators then carry along. */
export function withOwnMarginals<F extends Family>(scheme: Scheme<F>): Scheme<F> {
  if (scheme.output !== 'point') throw new InputError(`withOwnMarginals: ${scheme.name} returns sets, not points`);
  return {
    ...scheme,
    marginals(instance, x) {
      const resolve = scheme.prepare(instance, x);
      const unused = new Enumerator();
      return (active) => resolve(active, unused);
    },
  };
}
