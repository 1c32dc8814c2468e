// A scheme as its author writes it. `admitScheme` turns any of these into a `Scheme`.

import type { Random } from '../../core/random/random.js';
import type { Family, InstanceOf } from '../../model/instances/model.js';
import type { Turn } from '../../model/online/dealing.js';
import type { ActiveSet, Arrival, Output, Scheme, SchemeContext } from './scheme.js';

/** A set may be returned as a `Set`. */
type Resolving<F extends Family, Context extends [SchemeContext?]> = Omit<Scheme<F, Context>, 'prepare'> & {
  prepare(
    instance: InstanceOf[F],
    x: readonly number[],
    ...context: Context
  ): (active: ActiveSet, random: Random) => Output | ReadonlySet<number>;
};

export type ParametrisedScheme<F extends Family = Family> = Resolving<F, [context: SchemeContext]> &
  Required<Pick<Scheme, 'parameters'>>;

export interface OnlineContext extends SchemeContext {
  /** The order of arrival, when `arrival` is `known` or `chosen`. */
  readonly order: readonly number[];
}

/** What a rule is asked: an item that is active, and fits beside `kept`. */
export interface Offer {
  readonly item: number;
  /** In (0, 1). In a fixed order the times are evenly spaced. */
  readonly time: number;
  /** Ascending. */
  readonly kept: readonly number[];
  /** The probability, over all that came before, that this item fits when it arrives; at random times, at this one. */
  readonly free: number;
  /** Where vertices arrive: the one that brings this edge. */
  readonly vertex?: number;
}

/** It has `rule` or `start`. */
export interface Online<F extends Family = Family> {
  readonly arrival: Arrival;
  /** When `arrival` is `chosen`: the items as they are to come. Those with x = 0 may be left out. */
  order?(instance: InstanceOf[F], x: readonly number[], context: SchemeContext): Iterable<number>;
  rule?(instance: InstanceOf[F], x: readonly number[], context: OnlineContext): (offer: Offer) => number;
  start?(
    instance: InstanceOf[F],
    x: readonly number[],
    context: OnlineContext,
  ): (random: Random) => (turn: Turn) => boolean;
}

export type OnlineScheme<F extends Family = Family> = Omit<
  Scheme<F, [context: SchemeContext]>,
  'prepare' | 'output'
> & {
  readonly online: Online<F>;
};

export type SchemeDefinition<F extends Family = Family> =
  Resolving<F, [context?: SchemeContext]> | ParametrisedScheme<F> | OnlineScheme<F>;

/** Adds types and nothing else: a plain object works too. */
export function defineScheme<F extends Family>(scheme: OnlineScheme<F>): OnlineScheme<F>;
export function defineScheme<F extends Family>(scheme: ParametrisedScheme<F>): ParametrisedScheme<F>;
export function defineScheme<F extends Family>(scheme: Scheme<F>): Scheme<F>;
export function defineScheme<F extends Family>(scheme: SchemeDefinition<F>): SchemeDefinition<F>;
export function defineScheme<F extends Family>(scheme: SchemeDefinition<F>): SchemeDefinition<F> {
  return scheme;
}
