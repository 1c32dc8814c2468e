// What the harness has made itself, and so need not validate or guard again.

import type { Family } from '../../model/instances/model.js';
import type { Scheme } from './scheme.js';

export const admittedSchemes = new WeakSet<object>();

/** The `prepare` functions that deal items to an online scheme, and the `online` objects that have been given one. */
export const dealers = new WeakSet<object>();

export function admitted<F extends Family>(scheme: Scheme<F>): Scheme<F> {
  admittedSchemes.add(scheme);
  return scheme;
}
