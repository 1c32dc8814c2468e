// Whether a bound on every scheme of some model holds for a given scheme. Verdicts and reports both ask here. They ask
// about balancedness or, with `against`, about the ratio to that benchmark.

import { InputError } from '../../core/errors.js';
import type { Problem } from '../../model/instances/problem.js';
import { problemFor } from '../../schemes/plugin/domain.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import { type BoundModel, boundArrivalOf, type SchemeModel, schemeModelOf } from './model.js';

type Bounded = Pick<BoundModel, 'family' | 'activation' | 'arrival' | 'against'>;

/** The part of `boundApplies` that needs no code, for a bound whose instance is known to lie in the scheme's domain. */
export function boundCoversModel(
  bound: Bounded,
  { family, activation, arrival, online }: SchemeModel,
  against?: Benchmark,
): boolean {
  // Independent items are pairwise independent, and are batches of one item each.
  const isSameLaw =
    bound.activation === activation || (bound.activation === 'independent' && activation !== 'vertices');
  if (bound.family !== family || !isSameLaw || bound.against !== against) return false;
  if (bound.arrival !== 'offline')
    return online && arrival !== 'offline' && bound.arrival === boundArrivalOf({ arrival });
  // An offline bound holds online too. But it is for one order of the vertices, and a random order makes another law.
  return !(activation === 'vertices' && arrival === 'random');
}

/** If the bound, proved on this problem, holds for the scheme: the problem as the scheme sees it. */
export function boundApplies(
  bound: Bounded,
  problem: Problem,
  scheme: Scheme,
  against?: Benchmark,
): Problem | undefined {
  if (!boundCoversModel(bound, schemeModelOf(scheme), against)) return undefined;
  try {
    return problemFor(scheme, problem);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The arrivals whose bounds hold for the scheme, the lowest bound first. */
export function boundArrivalsFor(scheme: Scheme): BoundModel['arrival'][] {
  const model = schemeModelOf(scheme);
  const activation = model.activation === 'pairwise' ? 'independent' : model.activation;
  return (['known', 'random', 'offline'] as const).filter((arrival) =>
    boundCoversModel({ family: model.family, activation, arrival }, model),
  );
}
