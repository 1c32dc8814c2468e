import { InputError } from '../../core/errors.js';
import { repeat, sum } from '../../core/math/arrays.js';
import type { ConstraintDomain, Domain } from '../../model/instances/domain.js';
import type { Family, InstanceOf } from '../../model/instances/model.js';
import { perPoint } from '../plugin/per-point.js';
import { ownSetForm, type Resolver, type Scheme } from '../plugin/scheme.js';
import { allDefined, boundsIn, marginalsIn, narrowestRelaxation, pointsIn } from './derive.js';

function commonRank(ranks: readonly NonNullable<Domain['rank']>[]): Domain['rank'] {
  if (ranks.length === 0) return undefined;
  const [least, most] = [Math.max(...ranks.map(([low]) => low)), Math.min(...ranks.map(([, high]) => high))];
  if (least > most) throw new InputError(`mixture: no rank is both at least ${least} and at most ${most}`);
  return [least, most];
}

function commonSizes([first, ...others]: readonly (readonly number[])[]): Domain['sizes'] {
  const common = first?.filter((size) => others.every((sizes) => sizes.includes(size)));
  if (common?.length === 0) throw new InputError('mixture: no size is among the domain.sizes of every scheme');
  return common;
}

function commonConstraints(lists: readonly Domain['constraints'][]): Domain['constraints'] {
  const families = new Set(lists.map((list) => list?.map(({ family }) => family).join(', ')));
  if (families.size > 1) throw new InputError(`mixture: the constraints differ: ${[...families].join(' against ')}`);
  return lists[0]?.map(
    ({ family }, place) =>
      ({
        family,
        domain: commonDomain(lists.map((list) => (list?.[place].domain ?? {}) as Domain)),
      }) as ConstraintDomain,
  );
}

function commonDomain<F extends Family>(domains: readonly Domain<F>[]): Domain<F> {
  const tightest = (key: 'sizeAbove' | 'sizeAtMost' | 'maxK', pick: typeof Math.min): number | undefined => {
    const bounds = domains.flatMap((domain) => domain[key] ?? []);
    return bounds.length > 0 ? pick(...bounds) : undefined;
  };
  const kinds = [...new Set(domains.flatMap((domain) => domain.kind ?? []))];
  if (kinds.length > 1) throw new InputError(`mixture: no instance is both ${kinds.join(' and ')}`);
  return {
    sizeAbove: tightest('sizeAbove', Math.max),
    sizeAtMost: tightest('sizeAtMost', Math.min),
    maxK: tightest('maxK', Math.min),
    bipartite: domains.some((domain) => domain.bipartite),
    graph: domains.some((domain) => domain.graph),
    kind: kinds[0],
    tight: domains.some((domain) => domain.tight),
    rank: commonRank(domains.flatMap(({ rank }) => (rank ? [rank] : []))),
    sizes: commonSizes(domains.flatMap(({ sizes }) => (sizes ? [sizes] : []))),
    constraints: commonConstraints(domains.map(({ constraints }) => constraints)),
    accepts: (instance, x) => domains.every((domain) => domain.accepts?.(instance, x) ?? true),
    description: domains.flatMap((domain) => domain.description ?? []).join(' and ') || undefined,
  };
}

/** Runs one of the schemes, chosen by weight. Monotone if all are; the bounds mix item by item. */
export function mixture<F extends Family>(parts: readonly (readonly [weight: number, scheme: Scheme<F>])[]): Scheme<F> {
  const schemes = parts.map(([, scheme]) => scheme);
  const total = sum(parts.map(([weight]) => weight));
  const weights = parts.map(([weight]) => weight / total);
  if (!(total > 0) || !weights.every((weight) => weight >= 0)) {
    throw new InputError(
      `mixture: weights must be at least 0 and not all 0, not ${parts.map(([weight]) => weight).join(', ')}`,
    );
  }
  const { family } = schemes[0];
  const stranger = schemes.find((scheme) => scheme.family !== family);
  if (stranger)
    throw new InputError(`mixture: ${stranger.name} is a ${stranger.family} scheme among ${family} schemes`);

  const mix =
    (resolvers: readonly Resolver[]): Resolver =>
    (active, random) =>
      resolvers[random.pick(weights)](active, random);
  const bounds = perPoint((instance: InstanceOf[F], x) => schemes.map((scheme) => boundsIn(scheme, { instance, x })));
  const setForms = schemes.map(ownSetForm);
  const prepareSet: Scheme<F>['prepareSet'] = allDefined(setForms)
    ? (instance, x) => mix(setForms.map((prepare) => prepare(instance, x)))
    : undefined;
  const returnsSets = prepareSet !== undefined && schemes.every(({ output }) => output === 'set');
  return {
    name: `mixture-of-${schemes.map(({ name }) => name).join('-and-')}`,
    family,
    domain: commonDomain(schemes.map(({ domain }) => domain ?? {})),
    relaxation: narrowestRelaxation(schemes),
    output: returnsSets ? 'set' : 'point',
    claims: {
      balance: schemes.some(({ claims }) => claims.balance !== undefined)
        ? ({ instance, x, item }) => sum(bounds(instance, x).map((bound, part) => weights[part] * bound(item)))
        : undefined,
      monotone: schemes.every(({ claims }) => claims.monotone),
    },
    structure: {
      local: schemes.every(({ structure }) => structure?.local),
      symmetric: schemes.every(({ structure }) => structure?.symmetric),
    },
    prepare: returnsSets
      ? prepareSet
      : (instance, x) => mix(schemes.map((scheme) => pointsIn(scheme, { instance, x }))),
    prepareSet: returnsSets ? undefined : prepareSet,
    marginals(instance, x) {
      const closedForms = schemes.map((scheme) => marginalsIn(scheme, { instance, x }));
      if (!allDefined(closedForms)) return undefined;
      return (active) => {
        const point = repeat(instance.n, 0);
        closedForms.forEach((closedForm, part) => {
          const chances = closedForm(active);
          for (const item of active) point[item] += weights[part] * chances[item];
        });
        return point;
      };
    },
  };
}
