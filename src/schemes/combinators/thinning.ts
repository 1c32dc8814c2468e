import { InputError } from '../../core/errors.js';
import type { ConstraintDomain, Domain } from '../../model/instances/domain.js';
import type { Family, InstanceOf } from '../../model/instances/model.js';
import { thinned } from '../parts/thinned.js';
import { perPoint } from '../plugin/per-point.js';
import { ownSetForm, type Scheme } from '../plugin/scheme.js';
import { boundsIn, refuseTight } from './derive.js';

/** Keeps each active item with chance `rate`, then runs the scheme at rate·x. A (b, c) claim becomes rate·c(rate·b). */
export function thinning<F extends Family>(scheme: Scheme<F>, rate: number): Scheme<F> {
  if (!(rate > 0 && rate <= 1)) throw new InputError(`thinning: the rate must be in (0, 1], not ${rate}`);
  refuseTight('thinning', scheme);
  const scaled = (x: readonly number[]): number[] => x.map((share) => rate * share);
  const atScaled = <Own extends Family>(domain: Domain<Own>): Domain<Own> => ({
    ...domain,
    constraints: domain.constraints?.map(
      (part) => ({ ...part, domain: atScaled((part.domain ?? {}) as Domain) }) as ConstraintDomain,
    ),
    accepts: (instance, x) => domain.accepts?.(instance, scaled(x)) ?? true,
  });
  const bounds = perPoint((instance: InstanceOf[F], x) => boundsIn(scheme, { instance, x: scaled(x) }));
  const afterThinning =
    (prepare: Scheme<F>['prepare']): Scheme<F>['prepare'] =>
    (instance, x) => {
      const resolve = prepare(instance, scaled(x));
      return (active, random) => resolve(thinned(active, rate, random), random);
    };
  const setForm = scheme.output === 'point' ? ownSetForm(scheme) : undefined;
  return {
    name: `thinned-${scheme.name}`,
    family: scheme.family,
    domain: atScaled(scheme.domain ?? {}),
    relaxation: scheme.relaxation,
    output: scheme.output,
    claims: {
      balance:
        scheme.claims.balance === undefined ? undefined : ({ instance, x, item }) => rate * bounds(instance, x)(item),
      monotone: scheme.claims.monotone,
    },
    structure: scheme.structure,
    prepare: afterThinning(scheme.prepare.bind(scheme)),
    prepareSet: setForm && afterThinning(setForm),
  };
}
