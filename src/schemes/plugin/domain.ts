import { InputError, messageOf } from '../../core/errors.js';
import { ascending, maximum } from '../../core/math/arrays.js';
import { completed, needsCompletion } from '../../model/families/common/completion.js';
import { GRID } from '../../model/families/common/draft.js';
import type { Limits, Space } from '../../model/families/common/space.js';
import { familyNamed, viewAs } from '../../model/families/registry.js';
import { underActivation } from '../../model/instances/batches.js';
import { type Domain, exactBound, whyNotTight, whyOutsideDomain } from '../../model/instances/domain.js';
import type { Instance } from '../../model/instances/model.js';
import { TooManyRows } from '../../model/instances/outline.js';
import { checkedOrder, type Problem, whyOutside, withInstance, withOrder } from '../../model/instances/problem.js';
import { whyNotPairwise } from '../../model/law/pairwise.js';
import { isOutOfReach } from './obstacle.js';
import { isFixedOrder, relaxationOf, type Scheme } from './scheme.js';
import { CallReached, watched } from './scheme-calls.js';

function whyRejected(scheme: Pick<Scheme, 'name' | 'domain'>, problem: Problem): string | undefined {
  const { instance, x, exactX } = problem;
  const slack = scheme.domain?.tight && whyNotTight(instance, exactX);
  if (slack) return slack;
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

const familyText = (family: string, noun: string, constraints?: readonly string[]): string =>
  constraints ? `an ${family} ${noun} (${constraints.join(', ')})` : `a ${family} ${noun}`;

/** The problem as the scheme's family sees it. Throws if the scheme does not apply. */
export function problemFor(scheme: Scheme, given: Problem): Problem {
  const { instance } = given;
  const wanted = scheme.domain?.constraints?.map(({ family }) => family);
  const view = viewAs(instance, scheme.family, wanted);
  if (!view) {
    const needs = familyNamed(scheme.family).wording.needs(instance);
    const own = instance.constraints?.map(({ family }) => family);
    throw new InputError(
      `${scheme.name} is ${familyText(scheme.family, 'scheme', wanted)}, but this is ${familyText(instance.family, 'instance', own)}; it needs ${needs}`,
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
export type Applicability = Pick<
  Scheme,
  'family' | 'constraints' | 'domain' | 'relaxation' | 'arrival' | 'activation'
> & {
  readonly name?: string;
};

/** A certificate must list a mixture for x, and only up to about here is one found in seconds. */
const MOST_MIXED_ITEMS = { graph: 120, other: 24 };
/** Filling the rows of a graph can double it, and then add an edge at each vertex. */
const FILLING_FACTOR = 4;

function allowedSizes({ sizes, sizeAbove = 0, sizeAtMost = 1 }: Domain): Space['sizes'] {
  return sizes
    ?.filter((size) => size > sizeAbove && size <= sizeAtMost)
    .sort(ascending)
    .map((size) => ({ exact: exactBound(size), steps: Math.max(1, Math.round(size * GRID)) }));
}

/** The limit counts the items that the search is free to choose. A least rank needs as many again, and rivals for them. */
function mostItemsOf({ family, domain = {}, relaxation }: Applicability, limit: number): number {
  const ranks = [domain, ...(domain.constraints ?? []).map((part) => part.domain)].map((own) => own?.rank?.[0] ?? 0);
  const items = limit + 2 * maximum(ranks);
  if (relaxation !== 'integral' || familyNamed(family).isIntegral) return items;
  const isGraph =
    familyNamed(family).hasVertices && (domain.graph || domain.bipartite || (domain.maxK ?? Infinity) <= 2);
  return Math.min(items, Math.floor(MOST_MIXED_ITEMS[isGraph ? 'graph' : 'other'] / (domain.tight ? 3 : 1)));
}

const isWithinK = (instance: Instance, { maxK, constraints = [] }: Pick<Space, 'maxK' | 'constraints'>): boolean =>
  (maxK === Infinity || (instance.constraint.isListed && instance.k <= maxK)) &&
  (instance.constraints ?? []).every((part, place) => constraints[place] && isWithinK(part, constraints[place]));

export function spaceOf(subject: Applicability, limits: Limits = {}): Space {
  const { domain = {}, relaxation = 'natural', arrival, activation } = subject;
  const family = familyNamed(subject.family);
  const owner = { name: subject.name ?? family.name, domain };
  const { bipartite = false, graph = false, kind, sizeAbove, sizeAtMost = 1, tight, rank } = domain;
  const maxItems = mostItemsOf(subject, limits.maxItems ?? USUAL_ITEMS);
  const constraints = domain.constraints?.map((part) => ({
    ...spaceOf(
      { ...(part as Applicability), relaxation: relaxation === 'integral' ? 'strengthened' : relaxation },
      limits,
    ),
    maxItems,
  }));
  const askedK = constraints ? undefined : limits.maxK;
  const maxK = Math.min(askedK ?? family.usualK, domain.maxK ?? Infinity, bipartite || graph ? 2 : Infinity);
  const sizes = allowedSizes(domain);
  const { leastSize } = family;
  const space: Omit<Space, 'accepts'> = {
    family,
    relaxation,
    maxItems,
    maxK,
    leastSize:
      leastSize === undefined
        ? GRID
        : (sizes?.[0].steps ?? (sizeAbove === undefined ? leastSize : stepsBelow(sizeAbove) + 1)),
    mostSize: leastSize === undefined ? GRID : (sizes?.at(-1)?.steps ?? stepsBelow(sizeAtMost)),
    bipartite,
    graph,
    kind,
    tight,
    rank,
    sizes,
    constraints,
    activation,
    hasOrders: isFixedOrder(arrival),
  };
  const isCompleted = needsCompletion(space);
  const whole: Space = {
    ...space,
    complete: isCompleted ? (problem) => completed(whole, problem) : undefined,
    accepts: (problem) =>
      problem.support.length > 0 &&
      problem.instance.n <= maxItems * (tight ? FILLING_FACTOR : 1) &&
      isWithinK(problem.instance, space) &&
      inDomain(owner, problem) &&
      !(isCompleted && whyOutside(problem, relaxation)),
  };
  return whole;
}

/** The problem as the scheme sees it, with its items arriving in this order. */
export function arrivingIn(scheme: Scheme, given: Problem, order: readonly number[] | undefined): Problem {
  if (order && !isFixedOrder(scheme.arrival))
    throw new InputError(`--order is for an online scheme with a fixed order, and ${scheme.name} is none`);
  return problemFor(scheme, order ? withOrder(given, checkedOrder('--order', order, given.instance.n)) : given);
}
