// The states of a run along a fixed order, whatever decides to take an item. Two runs may share a state only if they
// leave the same room for all that is to come.

import { range } from '../../core/math/arrays.js';
import type { Instance, Matroid } from '../instances/model.js';
import { LoadStates } from './load-states.js';

/** The state before anything is kept. */
export const NOTHING_KEPT = 0n;

/** A turn is a position in the order. */
export interface States {
  /** The work of moving one state on by a turn. */
  readonly work: number;
  fits(turn: number, state: bigint): boolean;
  afterLeaving(turn: number, state: bigint): bigint;
  afterTaking(turn: number, state: bigint): bigint;
}

/** A state is the span of the kept set, a bit for each item. */
function spanStates(matroid: Matroid, order: readonly number[]): States {
  const holds = (state: bigint, item: number): boolean => ((state >> BigInt(item)) & 1n) === 1n;
  return {
    work: 12 + 6 * matroid.n,
    fits: (turn, state) => !holds(state, order[turn]),
    afterLeaving: (_, state) => state,
    afterTaking: (turn, state) =>
      matroid
        .span(range(matroid.n).filter((item) => item === order[turn] || holds(state, item)))
        .reduce((bits, item) => bits | (1n << BigInt(item)), 0n),
  };
}

export const statesAlong = (instance: Instance, order: readonly number[]): States =>
  instance.outline ? spanStates(instance as Matroid, order) : new LoadStates(instance, order);
