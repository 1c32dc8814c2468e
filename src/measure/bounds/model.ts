import { toText } from '../../core/math/rational.js';
import { familyNamed } from '../../model/families/registry.js';
import { type Domain, exactBound, whyOutsideDomain } from '../../model/instances/domain.js';
import type {
  Activation,
  Family,
  Instance,
  MatroidKind,
  Relaxation,
  SingleFamily,
} from '../../model/instances/model.js';
import type { Problem } from '../../model/instances/problem.js';
import { type Arrival, relaxationOf, type Scheme } from '../../schemes/plugin/scheme.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import type { BoundArrival } from './arrival-graph.js';

/**
 * The arrival whose best scheme is at least as good as any with this one's. Every adversary may keep to one order. A scheme
 * that chooses its own is held to the offline bound.
 */
export const boundArrivalOf = ({ arrival }: Pick<Scheme, 'arrival'>): BoundArrival | undefined =>
  arrival === undefined || arrival === 'chosen' ? undefined : arrival === 'random' ? arrival : 'known';

/** The part of a scheme's domain that a file can state. */
export interface StatedDomain {
  readonly graph?: boolean;
  readonly bipartite?: boolean;
  readonly maxK?: number;
  readonly sizeAbove?: string;
  readonly sizeAtMost?: string;
  readonly kind?: MatroidKind;
  readonly tight?: boolean;
  /** The most is null where there is no limit. */
  readonly rank?: readonly [number, number | null];
  readonly sizes?: readonly string[];
}

function statedDomain(family: Family, domain: Domain = {}): StatedDomain {
  const { graph, bipartite, maxK, sizeAbove, sizeAtMost, kind, tight, rank, sizes } = domain;
  const sizeText = (size: number): string => toText(exactBound(size));
  return {
    ...(graph && { graph }),
    ...(bipartite && { bipartite }),
    ...(Number.isFinite(maxK) && { maxK }),
    ...(sizeAbove !== undefined && { sizeAbove: sizeText(sizeAbove) }),
    ...(sizeAtMost !== undefined && { sizeAtMost: sizeText(sizeAtMost) }),
    ...(kind && familyNamed(family).domainKeys.includes('kind') && { kind: kind as MatroidKind }),
    ...(tight && { tight }),
    ...(rank && { rank: [rank[0], Number.isFinite(rank[1]) ? rank[1] : null] as const }),
    ...(sizes && { sizes: sizes.map(sizeText) }),
  };
}

/** What an impossibility theorem is about. */
export interface BoundModel {
  readonly family: Family;
  /** Of an intersection. */
  readonly constraints?: readonly { readonly family: SingleFamily; readonly domain: StatedDomain }[];
  readonly domain: StatedDomain;
  readonly relaxation: Relaxation;
  readonly activation: 'independent' | 'batches' | 'vertices';
  readonly arrival: BoundArrival | 'offline';
  /** Present if the bound is on a ratio of values, and not on balancedness. */
  readonly against?: Benchmark;
}

export function boundModelOf(scheme: Scheme): BoundModel {
  const { family, domain, activation } = scheme;
  const constraints = domain?.constraints?.map((part) => ({
    family: part.family,
    domain: statedDomain(part.family, part.domain as Domain | undefined),
  }));
  return {
    family,
    ...(constraints && { constraints }),
    domain: statedDomain(family, domain),
    relaxation: relaxationOf(scheme),
    // Independent items are pairwise independent, so a bound on them holds there too.
    activation: activation === 'batches' || activation === 'vertices' ? activation : 'independent',
    arrival: boundArrivalOf(scheme) ?? 'offline',
  };
}

/** What a scheme's claims are about, as results and counterexamples record it. */
export interface SchemeModel extends Omit<BoundModel, 'activation' | 'arrival' | 'against'> {
  readonly activation: Activation;
  readonly arrival: Arrival | 'offline';
  /** Only a scheme to which the harness itself deals the items is surely online: a mixture may have an offline part. */
  readonly online: boolean;
}

export const schemeModelOf = (scheme: Scheme): SchemeModel => ({
  ...boundModelOf(scheme),
  activation: scheme.activation ?? 'independent',
  arrival: scheme.arrival ?? 'offline',
  online: 'online' in scheme,
});

/** For a bound that was found on a given problem: as few instances as a theorem can well be about. */
export function narrowestModelOf({ instance, x }: Problem): Omit<BoundModel, 'relaxation' | 'arrival'> {
  const problemsOf = (own: Instance): Pick<BoundModel, 'family' | 'domain'> => {
    const domain = familyNamed(own.family)
      .usualDomains(own)
      .find((each) => !whyOutsideDomain({ domain: each }, own, x));
    return { family: own.family, domain: statedDomain(own.family, domain ?? {}) };
  };
  const { constraints, vertexOrder, batches = [] } = instance;
  return {
    ...problemsOf(instance),
    ...(constraints && { constraints: constraints.map(problemsOf) as BoundModel['constraints'] }),
    activation: vertexOrder ? 'vertices' : batches.some(({ length }) => length > 1) ? 'batches' : 'independent',
  };
}
