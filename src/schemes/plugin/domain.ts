import { InputError, messageOf } from '../../core/errors.js';
import { GRID } from '../../model/families/common/draft.js';
import type { Limits, Space } from '../../model/families/common/space.js';
import { familyNamed, viewAs } from '../../model/families/registry.js';
import { underActivation } from '../../model/instances/batches.js';
import { exactBound, whyOutsideDomain } from '../../model/instances/domain.js';
import { TooManyRows } from '../../model/instances/outline.js';
import { checkedOrder, type Problem, whyOutside, withInstance, withOrder } from '../../model/instances/problem.js';
import { whyNotPairwise } from '../../model/law/pairwise.js';
import { isOutOfReach } from './obstacle.js';
import { isFixedOrder, relaxationOf, type Scheme } from './scheme.js';
import { CallReached, watched } from './scheme-calls.js';

function whyRejected(scheme: Pick<Scheme, 'name' | 'domain'>, problem: Problem): string | undefined {
  const { instance, x } = problem;
  try {
    return watched(problem, () => whyOutsideDomain(scheme, instance, x));
  } catch (error) {
    if (error instanceof CallReached) throw error;
    if (error instanceof TooManyRows || isOutOfReach(error)) return error.message;
    throw new InputError(
      `${scheme.name}: domain.accepts threw on an instance of ${instance.n} items: ${messageOf(error)}`,
    );
  }
}

const inDomain = (scheme: Pick<Scheme, 'name' | 'domain'>, problem: Problem): boolean =>
  whyRejected(scheme, problem) === undefined;

/** Why the scheme cannot be run with the problem's batches or law, if it cannot. */
function whyOtherModel({ activation = 'independent' }: Scheme, problem: Problem): string | undefined {
  const { instance, statedLaw } = problem;
  if (activation === 'batches' || activation === 'vertices') return undefined;
  if (instance.batches?.some(({ length }) => length > 1)) {
    const [field, wanted] = instance.vertexOrder ? ['a vertexOrder', 'vertices'] : ['batches', 'batches'];
    return `the instance has ${field}, and the scheme's activation is "${activation}"; give it activation: "${wanted}", or leave that out`;
  }
  return activation === 'pairwise' && statedLaw ? whyNotPairwise(problem, statedLaw) : undefined;
}

/** Whether the scheme's claim is about this problem: its model, its relaxation and its domain. */
export function admits(scheme: Scheme, problem: Problem): boolean {
  const { activation, arrival } = scheme;
  const { order, batches, vertexOrder } = problem.instance;
  return (
    (!order || isFixedOrder(arrival)) &&
    (activation === 'vertices') === (vertexOrder !== undefined) &&
    (activation !== 'batches' || batches !== undefined) &&
    (activation === 'pairwise' || !problem.statedLaw) &&
    !whyOtherModel(scheme, problem) &&
    !whyOutside(problem, relaxationOf(scheme)) &&
    inDomain(scheme, problem)
  );
}

/** The problem as the scheme's family sees it. Throws if the scheme does not apply. */
export function problemFor(scheme: Scheme, given: Problem): Problem {
  const { instance } = given;
  const view = viewAs(instance, scheme.family);
  if (!view) {
    const needs = familyNamed(scheme.family).wording.needs(instance);
    throw new InputError(
      `${scheme.name} is a ${scheme.family} scheme, but this is a ${instance.family} instance; it needs ${needs}`,
    );
  }
  const { activation, arrival } = scheme;
  const mismatch = whyOtherModel(scheme, withInstance(given, view));
  if (mismatch) throw new InputError(`outside the model of ${scheme.name}: ${mismatch}`);
  const hasBatches = activation === 'batches' || activation === 'vertices';
  let own =
    hasBatches || !view.batches
      ? underActivation(view, activation)
      : view.with({ batches: undefined, vertexOrder: undefined });
  // An order of arrival means nothing to another scheme.
  if (own.order && !isFixedOrder(arrival)) own = own.with({ order: undefined });
  const problem = withInstance(given, own);
  const reason = whyOutside(problem, relaxationOf(scheme)) ?? whyRejected(scheme, problem);
  if (reason) throw new InputError(`outside the domain of ${scheme.name}: ${reason}`);
  return problem;
}

const USUAL_ITEMS = 64;

function stepsBelow(bound: number): number {
  const { n, d } = exactBound(bound);
  return Number((n * BigInt(GRID)) / d);
}

/** What `spaceOf` needs of a scheme. */
export type Applicability = Pick<Scheme, 'family' | 'domain' | 'relaxation' | 'arrival' | 'activation'> & {
  readonly name?: string;
};

export function spaceOf(subject: Applicability, limits: Limits = {}): Space {
  const { domain = {}, relaxation = 'natural', arrival, activation } = subject;
  const family = familyNamed(subject.family);
  const owner = { name: subject.name ?? family.name, domain };
  const { bipartite = false, graph = false, kind, sizeAbove, sizeAtMost = 1 } = domain;
  const maxItems = limits.maxItems ?? USUAL_ITEMS;
  const maxK = Math.min(limits.maxK ?? family.usualK, domain.maxK ?? Infinity, bipartite || graph ? 2 : Infinity);
  const { leastSize } = family;
  return {
    family,
    relaxation,
    maxItems,
    maxK,
    leastSize: leastSize === undefined ? GRID : sizeAbove === undefined ? leastSize : stepsBelow(sizeAbove) + 1,
    mostSize: leastSize === undefined ? GRID : stepsBelow(sizeAtMost),
    bipartite,
    graph,
    kind,
    activation,
    hasOrders: isFixedOrder(arrival),
    accepts: (problem) =>
      problem.support.length > 0 &&
      problem.instance.n <= maxItems &&
      (maxK === Infinity || (problem.instance.constraint.isListed && problem.instance.k <= maxK)) &&
      inDomain(owner, problem),
  };
}

/** The problem as the scheme sees it, with its items arriving in this order. */
export function arrivingIn(scheme: Scheme, given: Problem, order: readonly number[] | undefined): Problem {
  if (order && !isFixedOrder(scheme.arrival))
    throw new InputError(`--order is for an online scheme with a fixed order, and ${scheme.name} is none`);
  return problemFor(scheme, order ? withOrder(given, checkedOrder('--order', order, given.instance.n)) : given);
}
