import { InputError } from '../../core/errors.js';
import { repeat } from '../../core/math/arrays.js';
import { whyOutsideDomain } from '../../model/instances/domain.js';
import { type Family, type InstanceOf, RELAXATIONS, type Relaxation } from '../../model/instances/model.js';
import { scaleOf } from '../../model/instances/problem.js';
import { boundAt, type Marginals, type Resolver, relaxationOf, type Scheme } from '../plugin/scheme.js';

/** A scheme as one step of another, on the instance and point that it is given there. */
export interface Use<F extends Family> {
  readonly instance: InstanceOf[F];
  readonly x: readonly number[];
}

export function boundsIn<F extends Family>(scheme: Scheme<F>, { instance, x }: Use<F>): (item: number) => number {
  const b = scaleOf(instance, x, relaxationOf(scheme));
  return (item) => Math.max(0, boundAt(scheme, { instance, x, item, b }));
}

export const applies = <F extends Family>(scheme: Scheme<F>, { instance, x }: Use<F>): boolean =>
  whyOutsideDomain(scheme, instance, x) === undefined;

/** The closed form by active set, if the scheme has one here. */
export function marginalsIn<F extends Family>(scheme: Scheme<F>, { instance, x }: Use<F>): Marginals | undefined {
  const closedForm = scheme.marginals?.(instance, x);
  return typeof closedForm === 'function' ? closedForm : undefined;
}

/** The scheme with a kept set written as a 0/1 point. */
export function pointsIn<F extends Family>(scheme: Scheme<F>, { instance, x }: Use<F>): Resolver {
  const resolve = scheme.prepare(instance, x);
  if (scheme.output === 'point') return resolve;
  return (active, random) => {
    const point = repeat(instance.n, 0);
    for (const item of Array.from(resolve(active, random))) point[item] = 1;
    return point;
  };
}

export const allDefined = <T>(entries: (T | undefined)[]): entries is T[] =>
  entries.every((entry) => entry !== undefined);

/** Each relaxation lies within those before it, so a claim about one holds on the next. */
export const narrowestRelaxation = (schemes: readonly Pick<Scheme, 'relaxation'>[]): Relaxation | undefined =>
  RELAXATIONS.findLast(
    (relaxation) =>
      !['none', 'natural'].includes(relaxation) && schemes.some((scheme) => scheme.relaxation === relaxation),
  );

/** For a combinator that changes x or drops items, after which x would fill no row. */
export function refuseTight(combinator: string, { name, domain }: Pick<Scheme, 'name' | 'domain'>): void {
  if (domain?.tight) throw new InputError(`${combinator}: ${name} needs a tight x, and would not be given one`);
}
