import { range, repeat } from '../../core/math/arrays.js';
import { type ConstraintDomain, sizeViolations } from '../../model/instances/domain.js';
import type { Family, InstanceOf } from '../../model/instances/model.js';
import { perPoint } from '../plugin/per-point.js';
import { type ActiveSet, type Output, ownSetForm, type Scheme } from '../plugin/scheme.js';
import { applies, boundsIn, marginalsIn, refuseTight, type Use } from './derive.js';

/** The instance on one class of items, and the way between its numbering and the whole's. */
export interface Restriction<F extends Family> extends Use<F> {
  /** An item's number within the class, or −1. */
  readonly positions: Int32Array;
  narrow(active: ActiveSet): number[];
  widen(output: Output, kind: Scheme['output']): number[];
}

function partOf<F extends Family>(
  instance: InstanceOf[F],
  x: readonly number[],
  members: readonly number[],
): Restriction<F> {
  const positions = new Int32Array(instance.n).fill(-1);
  members.forEach((item, position) => {
    positions[item] = position;
  });
  return {
    instance: instance.restrictedTo(members) as InstanceOf[F],
    x: members.map((item) => x[item]),
    positions,
    narrow: (active) => active.map((item) => positions[item]).filter((position) => position >= 0),
    widen(output, kind) {
      if (kind === 'set') return Array.from(output, (position) => members[position]);
      const point = repeat(instance.n, 0);
      for (let position = 0; position < members.length; position++) point[members[position]] = output[position];
      return point;
    },
  };
}

export function classFor<F extends Family>(
  scheme: Scheme<F>,
  inClass?: (instance: InstanceOf[F], item: number) => boolean,
): (instance: InstanceOf[F], x: readonly number[]) => Restriction<F> {
  return perPoint((instance: InstanceOf[F], x): Restriction<F> => {
    const outside = new Set(inClass ? [] : [...sizeViolations(instance, scheme.domain ?? {})].map(([item]) => item));
    return partOf(
      instance,
      x,
      range(instance.n).filter((item) => inClass?.(instance, item) ?? !outside.has(item)),
    );
  });
}

/**
 * Runs the scheme on one class of items and drops the others, for which it claims nothing.
 * By default the class is the items whose sizes lie in the scheme's domain.
 */
export function restrictTo<F extends Family>(
  scheme: Scheme<F>,
  inClass?: (instance: InstanceOf[F], item: number) => boolean,
): Scheme<F> {
  refuseTight('restrictTo', scheme);
  const part = classFor(scheme, inClass);
  const bounds = perPoint((instance: InstanceOf[F], x) => boundsIn(scheme, part(instance, x)));
  const onClass =
    (prepare: Scheme<F>['prepare'], kind: Scheme['output']): Scheme<F>['prepare'] =>
    (whole, wholeX) => {
      const { instance, x, narrow, widen } = part(whole, wholeX);
      const resolve = instance.n > 0 ? prepare(instance, x) : () => [];
      return (active, random) => widen(resolve(narrow(active), random), kind);
    };
  const setForm = scheme.output === 'point' ? ownSetForm(scheme) : undefined;
  const { accepts, maxK, bipartite, graph, kind, rank } = scheme.domain ?? {};
  const constraints = scheme.domain?.constraints?.map(
    ({ family, domain }) => ({ family, domain: { kind: domain?.kind, graph: domain?.graph } }) as ConstraintDomain,
  );
  const alwaysApplies = !inClass && !accepts && !bipartite && !graph && !rank && !constraints && maxK === undefined;
  return {
    name: `restricted-${scheme.name}`,
    family: scheme.family,
    domain: alwaysApplies
      ? { kind }
      : { kind, graph, constraints, accepts: (instance, x) => applies(scheme, part(instance, x)) },
    relaxation: scheme.relaxation,
    output: scheme.output,
    claims: {
      balance({ instance, x, item }) {
        const position = part(instance, x).positions[item];
        return position < 0 ? 0 : bounds(instance, x)(position);
      },
      monotone: scheme.claims.monotone,
    },
    // A class chosen by anything but size may tell interchangeable items apart.
    structure: { local: scheme.structure?.local, symmetric: !inClass && scheme.structure?.symmetric },
    prepare: onClass(scheme.prepare.bind(scheme), scheme.output),
    prepareSet: setForm && onClass(setForm, 'set'),
    marginals(instance, x) {
      const { narrow, widen, ...use } = part(instance, x);
      const closedForm = marginalsIn(scheme, use);
      return closedForm && ((active) => widen(closedForm(narrow(active)), 'point'));
    },
  };
}
