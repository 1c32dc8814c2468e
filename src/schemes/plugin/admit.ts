// The one way in for users' code, from the CLI, the library, vitest, combinators and claims alike.

import { at } from '../../core/errors.js';
import { cancellationError, leastPositive } from '../../core/math/interval.js';
import { Relay, withBoundMethods } from '../../core/random/bound.js';
import type { ConstraintDomain, Domain } from '../../model/instances/domain.js';
import type { Family, Instance } from '../../model/instances/model.js';
import { admitted, admittedSchemes, dealers } from './admitted.js';
import type { Claim, Heading, Statement } from './claim.js';
import type { Online, SchemeDefinition } from './definition.js';
import { checkInstances, constraintsIn, type Instances, idleKeys } from './domain-shape.js';
import { privateCopy } from './instance-copy.js';
import { onlineScheme } from './online.js';
import { withParameters } from './parameters.js';
import { perPoint } from './per-point.js';
import type { Arrival, Resolver, Scheme, SchemeClaims, SchemeContext } from './scheme.js';
import { withBounds } from './scheme.js';
import { watched } from './scheme-calls.js';
import { declaredParameters, onlinePartOf, validateClaim, validateDomain, validateScheme } from './validate.js';

type Prepare<T> = (instance: Instance, x: readonly number[], context?: SchemeContext) => T;

/** Past this, a chance outside [0, 1] is not put down to floating point without a test. */
const MOST_COIN_SLACK = 1e-4;

const relayFor = (x: readonly number[]): Relay =>
  new Relay(Math.min(MOST_COIN_SLACK, cancellationError(leastPositive(x))));

function listed<T>(output: T): T {
  // Left alone, a rejected promise would end the process.
  if (output instanceof Promise) output.catch(() => {});
  return output instanceof Set ? ([...output] as T) : output;
}

/** What is no function is passed on as it is, for the caller to report. */
function guardedResolver(resolve: Resolver, x: readonly number[], returnsSets: boolean): Resolver {
  if (typeof resolve !== 'function') return listed(resolve);
  const relay = relayFor(x);
  return (active, random) => {
    relay.source = random;
    const output = resolve(active, relay.random);
    return Array.isArray(output) || (!returnsSets && output instanceof Set) ? output : listed(output);
  };
}

/** Calls a method on its owner, which keeps a class's private fields, with copies of the harness's data. */
const onCopies =
  <T, Context>(
    owner: object,
    method: (instance: Instance, x: readonly number[], context: Context) => T,
    arrival?: Arrival,
  ) =>
  (instance: Instance, x: readonly number[], context?: Context): T =>
    method.call(owner, privateCopy(instance, arrival), x.slice(), context as Context);

function guardedClaims({ claims }: Pick<Scheme, 'claims'>, arrival: Arrival | undefined): SchemeClaims {
  return withBounds(claims, (bound) => {
    // The items of one problem share a copy, so that a claim may remember its work.
    const copies = perPoint((instance: Instance, x) => ({ instance: privateCopy(instance, arrival), x: x.slice() }));
    return ({ instance, x, item, b, parameters }) => {
      const own = copies(instance, x);
      return bound({ parameters, instance: own.instance, x: own.x, item, b });
    };
  });
}

/** The domain with its constraints in it. */
export function admitDomain(given: Instances): Domain | undefined {
  validateDomain(given.domain);
  checkInstances(given);
  return guardedDomain(given);
}

function guardedDomain(given: Instances): Domain | undefined {
  const { domain } = given;
  const constraints = constraintsIn(given)?.map(
    (part) => ({ family: part.family, domain: guardedDomain(part as Instances) }) as ConstraintDomain,
  );
  const isIdle = idleKeys(given).includes('domain.rank');
  if (!domain?.accepts && !constraints && !isIdle) return domain;
  const { sizeAbove, sizeAtMost, maxK, bipartite, graph, kind, tight, rank, sizes, description } = domain ?? {};
  return {
    ...{ sizeAbove, sizeAtMost, maxK, bipartite, graph, kind, tight, sizes, constraints, description },
    rank: isIdle ? undefined : rank,
    accepts: domain?.accepts && onCopies(domain, domain.accepts),
  };
}

function guardedOnline(online: Online): Online {
  const { arrival, rule, start } = online;
  const order = arrival === 'chosen' && online.order ? onCopies(online, online.order, arrival) : undefined;
  if (rule) return { arrival, order, rule: onCopies(online, rule, arrival) };
  const begin = onCopies(online, start as NonNullable<Online['start']>, arrival);
  return {
    arrival,
    order,
    start(instance, x, context) {
      const [run, relay] = [begin(instance, x, context), relayFor(x)];
      if (typeof run !== 'function') return run;
      return (random) => {
        relay.source = random;
        return run(relay.random);
      };
    },
  };
}

function guardedScheme(scheme: Scheme & { readonly online?: Online }): Scheme {
  const { name, family, summary, aliases, relaxation, activation, structure, arrival, output } = scheme;
  const { prepare, marginals, toSet, prepareSet } = scheme;
  const online = onlinePartOf(scheme);
  const resolving =
    (method: Prepare<Resolver>, returnsSets: boolean): Prepare<Resolver> =>
    (instance, x, context) =>
      guardedResolver(onCopies(scheme, method)(instance, x, context), x, returnsSets);
  const domain = guardedDomain(scheme);
  const common = {
    ...{ name, family, summary, aliases, relaxation, activation, structure },
    parameters: declaredParameters(scheme),
    domain,
    ...(domain?.constraints && { constraints: domain.constraints }),
    claims: guardedClaims(scheme, online?.arrival),
    marginals: marginals && onCopies(scheme, marginals),
  };
  if (online) return onlineScheme({ ...common, online: guardedOnline(online) });
  const guarded = withParameters({
    ...common,
    // Only what the harness built from an online scheme follows an order of arrival.
    arrival: dealers.has(prepare) ? arrival : undefined,
    output,
    prepare: resolving(prepare, output === 'set'),
    prepareSet: prepareSet && resolving(prepareSet, true),
    toSet:
      toSet &&
      ((instance, x, context) => {
        const [draw, relay] = [onCopies(scheme, toSet)(instance, x, context), relayFor(x)];
        return (point, random, active) => {
          relay.source = random;
          return listed(draw(point, relay.random, active));
        };
      }),
  });
  if (guarded.arrival) dealers.add(guarded.prepare);
  return guarded;
}

/** Validates a user's scheme, and wraps its functions. The result is a plain object, which may be spread. */
export function admitScheme<F extends Family = Family>(definition: SchemeDefinition<F>): Scheme<F> {
  if (admittedSchemes.has(definition)) return definition as Scheme<F>;
  return admitted(guardedScheme(validateScheme(definition))) as Scheme<F>;
}

const admittedClaims = new WeakSet<object>();

/** Marks one of the harness's own claims, which needs no guard. */
export function trustedClaim(claim: Claim): Claim {
  admittedClaims.add(claim);
  return claim;
}

function guardedStatement(statement: Statement): Statement {
  const { instances, parameters, runs } = statement;
  return {
    ...headingOf(statement),
    parameters,
    runs,
    instances: instances && { ...instances, domain: guardedDomain(instances) },
    test(given) {
      const { instance, x, exactX, support } = given;
      const problem = instance && {
        instance: privateCopy(instance),
        x: x.slice(),
        exactX: exactX.slice(),
        support: support.slice(),
      };
      const own = { ...problem, parameters: { ...given.parameters }, random: withBoundMethods(given.random) };
      return watched(instance && given, () => listed(statement.test(own)));
    },
  };
}

const headingOf = ({ id, statement, expected, open }: Claim): Heading => ({ id, statement, expected, open });

/** Validates a user's claim, and wraps its functions. */
export function admitClaim(value: Claim): Claim {
  if (admittedClaims.has(value)) return value;
  const claim = validateClaim(value);
  if (!('scheme' in claim)) return trustedClaim(guardedStatement(claim));
  const { property, limits } = claim;
  return trustedClaim({ ...headingOf(claim), property, limits, scheme: at('scheme', () => admitScheme(claim.scheme)) });
}
