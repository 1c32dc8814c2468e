// The combinators on admitted schemes: each passes its parts' parameters and their model through.

import { InputError, quote } from '../../core/errors.js';
import { groupBy } from '../../core/math/arrays.js';
import type { Family, Instance, InstanceOf } from '../../model/instances/model.js';
import { admitted, dealers } from '../plugin/admitted.js';
import type { Online } from '../plugin/definition.js';
import { originalOf, privateCopy } from '../plugin/instance-copy.js';
import { onlineScheme } from '../plugin/online.js';
import { valuesOf, withParameters } from '../plugin/parameters.js';
import { pointToSet } from '../plugin/point-to-set.js';
import type { ParameterValues, Resolver, Scheme, SchemeContext } from '../plugin/scheme.js';
import { boundAt, isFixedOrder, watchesTheRun } from '../plugin/scheme.js';
import { allDefined } from './derive.js';
import { intersect, intersectRows, intoConstraints, intoRows } from './intersection.js';
import { mixture } from './mixture.js';
import {
  aloneAs,
  type OnlineForm,
  onlineIntersection,
  onlineMixture,
  onlineRestriction,
  onlineThinning,
} from './online.js';
import { classFor, restrictTo } from './restriction.js';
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

const needsOneRun = ({ activation, arrival }: Scheme): boolean =>
  watchesTheRun(arrival) || (activation === 'vertices' && arrival === 'random');

/** Parts of different models have no claim in common. Orders that are fixed beforehand, or random, may be mixed. */
function assertOneModel(combinator: string, [first, ...others]: readonly Scheme[]): void {
  const differs = (field: 'activation' | 'arrival', other: Scheme, absent: string): InputError =>
    new InputError(
      `${combinator}: the ${field} of ${first.name} is ${first[field] ?? absent}, but that of ${other.name} is ${other[field] ?? absent}; give them the same`,
    );
  for (const other of others) {
    if ((other.activation ?? 'independent') !== (first.activation ?? 'independent'))
      throw differs('activation', other, 'independent');
    if (other.arrival !== first.arrival && (needsOneRun(other) || needsOneRun(first)))
      throw differs('arrival', other, 'offline');
  }
}

/** Of a combination whose parts deal their own items: the same as one run, for when it is a part of an intersection. */
const onlineForms = new WeakMap<object, unknown>();

const onlineFormOf = <F extends Family>(scheme: Scheme<F>): Online<F> | undefined =>
  ('online' in scheme ? scheme.online : onlineForms.get(scheme)) as Online<F> | undefined;

/**
 * A combination that a user spreads is guarded anew, and so is given a copy that hides the order. But a part's `free` is
 * worked out from that order, and each part has a guard of its own.
 */
const onOriginals = <F extends Family>({ rule, start }: OnlineForm<F>): OnlineForm<F> => ({
  ...(rule && { rule: (instance, x, context) => rule(originalOf(instance) as InstanceOf[F], x, context) }),
  ...(start && { start: (instance, x, context) => start(originalOf(instance) as InstanceOf[F], x, context) }),
});

/** A part that sees all the items is told its own `free`, in the models where it could deal them itself. */
const withOwnFree = <F extends Family>(part: Scheme<F>, online: Online<F>): Online<F> =>
  needsOneRun(part as Scheme) ? online : (aloneAs(part as Scheme, online as Online) as Online<F>);

/** All offline, or all in one order. Where vertices arrive they are the first part's, and the others see their batches. */
function assertSharedRun(combinator: string, [first, ...others]: readonly Scheme[]): void {
  const seesBatches = first.activation === 'vertices' && first.arrival !== 'random';
  if (first.activation === 'vertices' && !seesBatches)
    throw new InputError(
      `${combinator}: the vertices of ${first.name} arrive at random, so the other parts have no batches to be told`,
    );
  for (const { name, activation = 'independent', arrival } of others) {
    const wanted = seesBatches ? 'batches' : (first.activation ?? 'independent');
    if (activation !== wanted)
      throw new InputError(
        `${combinator}: the activation of ${first.name} is ${first.activation ?? 'independent'}, but that of ${name} is ${activation}; ${seesBatches ? 'it must be batches' : 'give them the same'}`,
      );
    if (arrival !== first.arrival && ![arrival, first.arrival].every((own) => own === 'known' || own === 'unknown'))
      throw new InputError(
        `${combinator}: the arrival of ${first.name} is ${first.arrival ?? 'offline'}, but that of ${name} is ${arrival ?? 'offline'}; give them the same`,
      );
  }
  if (first.arrival === 'chosen')
    throw new InputError(`${combinator}: each part would choose an order of its own, and the items come in one`);
  const loose = [first, ...others].find((part) => part.arrival === 'random' && !onlineFormOf(part));
  if (loose)
    throw new InputError(
      `${combinator}: ${loose.name} deals its own random times, which the other parts would not share`,
    );
}

function combined<Each extends Family, Whole extends Family>(
  combinator: string,
  parts: Scheme<Each>[],
  combine: (parts: Scheme<Each>[]) => Scheme<Whole>,
  combineOnline?: (online: Online<Each>[], parts: Scheme<Each>[]) => OnlineForm<Whole>,
  assertModels = assertOneModel,
): Scheme<Whole> {
  if (parts.length > 1) assertModels(combinator, parts);
  const whole = withPartsParameters(parts, combine);
  const { name, family, domain, relaxation, activation, arrival, parameters, claims } = whole;
  const constraints = domain?.constraints && { constraints: domain.constraints };
  const scheme = admitted({ ...whole, ...constraints });
  const online = parts.map(onlineFormOf);
  if (
    !combineOnline ||
    !arrival ||
    !allDefined(online) ||
    parts.some((part) => part.arrival !== arrival && !isFixedOrder(part.arrival))
  )
    return scheme;
  const form = { arrival, ...onOriginals(combineOnline(online, parts)) };
  if (arrival !== 'chosen') onlineForms.set(scheme, form);
  // The parts of an intersection share their random times, so it is one run in every order.
  if (!needsOneRun(scheme) && !(constraints && arrival !== 'chosen')) return scheme;
  const definition = { name, family, domain, ...constraints, relaxation, activation, parameters, claims, online: form };
  return admitted(onlineScheme(definition));
}

function withPartsParameters<Each extends Family, Whole extends Family>(
  parts: Scheme<Each>[],
  combine: (parts: Scheme<Each>[]) => Scheme<Whole>,
): Scheme<Whole> {
  const arrivals = parts.map(({ arrival }) => arrival);
  const { marginals, ...rest } = combine(parts);
  const whole = {
    ...rest,
    marginals: parts.every((part) => part.marginals) ? marginals : undefined,
    activation: parts[0].activation,
    // An intersection tells the order to all of its parts or to none.
    arrival:
      (rest.domain?.constraints && arrivals.find((own) => own === 'known')) ||
      (arrivals.find(isFixedOrder) ?? arrivals.find(Boolean)),
  };
  const parameters = parametersOf(parts);
  if (whole.arrival) dealers.add(whole.prepare);
  if (!parameters) return whole;
  let latest = { key: JSON.stringify(valuesOf({ parameters })), scheme: whole as Scheme<Whole> };
  const under = ({ parameters: values = {} }: Partial<SchemeContext> = {}): Scheme<Whole> => {
    const key = JSON.stringify(values);
    const own = (part: Scheme<Each>): ParameterValues =>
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
  return withParameters(scheme);
}

export const mixtureOf = <F extends Family>(
  parts: readonly (readonly [weight: number, scheme: Scheme<F>])[],
): Scheme<F> =>
  combined(
    'mixture',
    parts.map(([, scheme]) => scheme),
    (schemes) => mixture(schemes.map((scheme, index) => [parts[index][0], scheme] as const)),
    (online, schemes) => ({
      start: onlineMixture(
        schemes.map((scheme, index) => withOwnFree(scheme, online[index])),
        parts.map(([weight]) => weight),
      ),
    }),
  );

export const thinningOf = <F extends Family>(scheme: Scheme<F>, rate: number): Scheme<F> =>
  combined(
    'thinning',
    [scheme],
    ([part]) => thinning(part, rate),
    // A scheme for a whole intersection stays a rule, whose `free` is then the whole's.
    ([online], [part]) => onlineThinning(part.domain?.constraints ? online : withOwnFree(part, online), rate),
  );

export function restrictionOf<F extends Family>(
  scheme: Scheme<F>,
  inClass?: (instance: InstanceOf[F], item: number) => boolean,
): Scheme<F> {
  const copies = new WeakMap<Instance, Instance>();
  const copyOf = (instance: Instance): InstanceOf[F] => {
    if (!copies.has(instance)) copies.set(instance, privateCopy(instance));
    return copies.get(instance) as InstanceOf[F];
  };
  const guarded = inClass && ((instance: InstanceOf[F], item: number) => inClass(copyOf(instance), item));
  return combined(
    'restrictTo',
    [scheme],
    ([part]) => restrictTo(part, guarded),
    ([online], [part]) => ({ start: onlineRestriction(online, classFor(part, guarded)) }),
  );
}

export const rowsOf = (scheme: Scheme<'knapsack'>): Scheme<'packing'> =>
  combined(
    'intersectRows',
    [scheme],
    ([part]) => intersectRows(part),
    ([online]) => ({ start: onlineIntersection([online], intoRows) }),
  );

export function intersectionOf(schemes: Scheme[]): Scheme<'intersection'> {
  return combined(
    'intersect',
    schemes,
    intersect,
    (online, parts) => ({
      start: onlineIntersection(
        parts.map((part, place) => aloneAs(part, online[place])),
        intoConstraints,
      ),
    }),
    assertSharedRun,
  );
}

export function setFormOf<F extends Family>(scheme: Scheme<F>): Scheme<F> {
  return scheme.output === 'set' ? scheme : combined('pointToSet', [scheme], ([part]) => pointToSet(part));
}
