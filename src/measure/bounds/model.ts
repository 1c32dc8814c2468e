import { toText } from '../../core/math/rational.js';
import { exactBound } from '../../model/instances/domain.js';
import type { Activation, Family, MatroidKind, Relaxation } from '../../model/instances/model.js';
import { type Arrival, relaxationOf, type Scheme } from '../../schemes/plugin/scheme.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import type { BoundArrival } from './arrival-graph.js';

/**
 * The arrival whose best scheme is at least as good as any with this one's. Every adversary may keep to one order. A scheme
 * that chooses its own is held to the offline bound.
 */
export const boundArrivalOf = ({ arrival }: Pick<Scheme, 'arrival'>): BoundArrival | undefined =>
  arrival === undefined || arrival === 'chosen' ? undefined : arrival === 'random' ? arrival : 'known';

/** What an impossibility theorem is about. Its domain is the part of a scheme's that a file can state. */
export interface BoundModel {
  readonly family: Family;
  readonly domain: {
    readonly graph?: boolean;
    readonly bipartite?: boolean;
    readonly maxK?: number;
    readonly sizeAbove?: string;
    readonly sizeAtMost?: string;
    readonly kind?: MatroidKind;
  };
  readonly relaxation: Relaxation;
  readonly activation: 'independent' | 'batches' | 'vertices';
  readonly arrival: BoundArrival | 'offline';
  /** Present if the bound is on a ratio of values, and not on balancedness. */
  readonly against?: Benchmark;
}

export function boundModelOf(scheme: Scheme): BoundModel {
  const { activation } = scheme;
  const { graph, bipartite, maxK, sizeAbove, sizeAtMost, kind } = scheme.domain ?? {};
  return {
    family: scheme.family,
    domain: {
      ...(graph && { graph }),
      ...(bipartite && { bipartite }),
      ...(Number.isFinite(maxK) && { maxK }),
      ...(sizeAbove !== undefined && { sizeAbove: toText(exactBound(sizeAbove)) }),
      ...(sizeAtMost !== undefined && { sizeAtMost: toText(exactBound(sizeAtMost)) }),
      ...(kind && scheme.family === 'matroid' && { kind: kind as MatroidKind }),
    },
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
