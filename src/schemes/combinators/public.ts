// The combinators as the library exports them: each admits its parts, and passes their parameters through.

import { at, InputError, quote } from '../../errors.js';
import type { Family, Instance, InstanceOf } from '../../instances/model.js';
import { groupBy } from '../../math/arrays.js';
import { admitScheme } from '../../plugin/admit.js';
import { admitted, dealers } from '../../plugin/admitted.js';
import type { SchemeDefinition } from '../../plugin/definition.js';
import { privateCopy } from '../../plugin/instance-copy.js';
import { valuesOf, withParameters } from '../../plugin/parameters.js';
import type { ParameterValues, Resolver, Scheme, SchemeContext } from '../../plugin/scheme.js';
import { boundAt, isFixedOrder } from '../../plugin/scheme.js';
import { pointToSet } from '../../polytope/point-to-set.js';
import { intersectRows } from './intersection.js';
import { mixture } from './mixture.js';
import { restrictTo } from './restriction.js';
import { thinning } from './thinning.js';

function parametersOf(parts: readonly Scheme[]): Scheme['parameters'] {
  const all = parts.flatMap(({ name, parameters = {} }) =>
    Object.entries(parameters).map(([key, parameter]) => ({ name, key, parameter })),
  );
  const merged = groupBy(all, ({ key }) => key).map(([first, ...others]) => {
    const rival = others.find(({ parameter }) => parameter.value !== first.parameter.value);
    if (rival)
      throw new InputError(
        `${first.name} and ${rival.name} give the parameter ${quote(first.key)} different values; rename one`,
      );
    const ranges = [first, ...others].map(({ parameter }) => parameter);
    return [
      first.key,
      {
        ...first.parameter,
        min: Math.max(...ranges.map(({ min }) => min)),
        max: Math.min(...ranges.map(({ max }) => max)),
      },
    ];
  });
  return merged.length > 0 ? Object.fromEntries(merged) : undefined;
}

function combined<Part extends Family, Whole extends Family>(
  combinator: string,
  definitions: readonly SchemeDefinition<Part>[],
  combine: (parts: Scheme<Part>[]) => Scheme<Whole>,
): Scheme<Whole> {
  const parts = definitions.map((definition) => at(combinator, () => admitScheme(definition)));
  const arrivals = parts.map(({ arrival }) => arrival);
  const { marginals, ...rest } = combine(parts);
  const whole = {
    ...rest,
    marginals: parts.every((part) => part.marginals) ? marginals : undefined,
    arrival: arrivals.find(isFixedOrder) ?? arrivals.find(Boolean),
  };
  const parameters = parametersOf(parts);
  if (whole.arrival) dealers.add(whole.prepare);
  if (!parameters) return admitted(whole);
  let latest = { key: JSON.stringify(valuesOf({ parameters })), scheme: whole as Scheme<Whole> };
  const under = ({ parameters: values = {} }: Partial<SchemeContext> = {}): Scheme<Whole> => {
    const key = JSON.stringify(values);
    const own = (part: Scheme<Part>): ParameterValues =>
      Object.fromEntries(Object.entries(values).filter(([name]) => part.parameters?.[name]));
    if (key !== latest.key) latest = { key, scheme: combine(parts.map((part) => withParameters(part, own(part)))) };
    return latest.scheme;
  };
  const scheme: Scheme<Whole> = {
    ...whole,
    parameters,
    claims: {
      ...whole.claims,
      ...(typeof whole.claims.balance === 'function' && { balance: (context) => boundAt(under(context), context) }),
    },
    prepare: (instance, x, context) => under(context).prepare(instance, x),
    prepareSet: whole.prepareSet && ((instance, x, context) => under(context).prepareSet?.(instance, x) as Resolver),
    marginals: whole.marginals && ((instance, x, context) => under(context).marginals?.(instance, x)),
  };
  if (whole.arrival) dealers.add(scheme.prepare);
  return admitted(withParameters(scheme));
}

export const publicMixture = <F extends Family>(
  parts: readonly (readonly [weight: number, scheme: SchemeDefinition<F>])[],
): Scheme<F> =>
  combined(
    'mixture',
    parts.map(([, scheme]) => scheme),
    (schemes) => mixture(schemes.map((scheme, index) => [parts[index][0], scheme] as const)),
  );

export const publicThinning = <F extends Family>(scheme: SchemeDefinition<F>, rate: number): Scheme<F> =>
  combined('thinning', [scheme], ([part]) => thinning(part, rate));

export function publicRestrictTo<F extends Family>(
  scheme: SchemeDefinition<F>,
  inClass?: (instance: InstanceOf[F], item: number) => boolean,
): Scheme<F> {
  const copies = new WeakMap<Instance, Instance>();
  const copyOf = (instance: Instance): InstanceOf[F] => {
    if (!copies.has(instance)) copies.set(instance, privateCopy(instance));
    return copies.get(instance) as InstanceOf[F];
  };
  return combined('restrictTo', [scheme], ([part]) =>
    restrictTo(part, inClass && ((instance, item) => inClass(copyOf(instance), item))),
  );
}

export const publicIntersectRows = (scheme: SchemeDefinition<'knapsack'>): Scheme<'packing'> =>
  combined('intersectRows', [scheme], ([part]) => intersectRows(part));

export function publicPointToSet<F extends Family>(definition: SchemeDefinition<F>): Scheme<F> {
  const scheme = at('pointToSet', () => admitScheme(definition));
  return scheme.output === 'set' ? scheme : combined('pointToSet', [scheme], ([part]) => pointToSet(part));
}
