import { InputError, quote } from '../../core/errors.js';
import { didYouMean } from '../../core/suggest.js';
import type { Family, InstanceOf } from '../../model/instances/model.js';
import { dealers } from './admitted.js';
import type { ParameterValues, Scheme, SchemeContext, SchemeParameter } from './scheme.js';
import { withBounds } from './scheme.js';

export const valuesOf = ({ parameters = {} }: Pick<Scheme, 'parameters'>): ParameterValues =>
  Object.fromEntries(Object.entries(parameters).map(([name, { value }]) => [name, value]));

export function parameterNamed({ name: owner, parameters = {} }: Scheme, name: string): SchemeParameter {
  if (Object.hasOwn(parameters, name)) return parameters[name];
  const known = Object.keys(parameters);
  throw new InputError(
    `${owner} has no parameter ${quote(name)}; it has ${known.join(', ') || 'none'}.${didYouMean(name, known)}`,
  );
}

function changed(scheme: Scheme, name: string, value: number): SchemeParameter {
  const parameter = parameterNamed(scheme, name);
  const { min, max, integer } = parameter;
  if (typeof value === 'number' && value >= min && value <= max && (!integer || Number.isInteger(value)))
    return { ...parameter, value };
  throw new InputError(
    `${scheme.name}: the parameter ${quote(name)} is set to ${quote(value)}; it must be ${integer ? 'a whole number ' : ''}from ${min} to ${max}`,
  );
}

/** The scheme with some parameters changed, and with its values passed to each function that is given no context. */
export function withParameters<F extends Family>(scheme: Scheme<F>, changes: ParameterValues = {}): Scheme<F> {
  const entries = Object.entries(changes).map(([name, value]) => [name, changed(scheme, name, value)]);
  const parameters = { ...scheme.parameters, ...Object.fromEntries(entries) };
  const own = { parameters: Object.freeze(valuesOf({ parameters })) };
  const given =
    <T>(method: (instance: InstanceOf[F], x: readonly number[], context?: SchemeContext) => T) =>
    (instance: InstanceOf[F], x: readonly number[], context: SchemeContext = own): T =>
      method(instance, x, context);
  const { claims, prepare, marginals, toSet, prepareSet, prepareRule } = scheme;
  const result: Scheme<F> = {
    ...scheme,
    ...(scheme.parameters && { parameters }),
    claims: withBounds(
      claims,
      (bound) =>
        ({ instance, x, item, b, parameters = own.parameters }) =>
          bound({ parameters, instance, x, item, b }),
    ),
    prepare: given(prepare),
    ...(marginals && { marginals: given(marginals) }),
    ...(toSet && { toSet: given(toSet) }),
    ...(prepareSet && { prepareSet: given(prepareSet) }),
    ...(prepareRule && { prepareRule: given(prepareRule) }),
  };
  if (dealers.has(prepare)) dealers.add(result.prepare);
  return result;
}
