// A set function has no list of its items, so the built-in ones are remembered with the highest item that they name.

import { InputError } from '../../core/errors.js';
import { maximum } from '../../core/math/arrays.js';
import type { SetFunction } from '../../measure/rounding/objectives.js';
import * as objectives from '../../measure/rounding/objectives.js';
import {
  callable,
  flag,
  isObject,
  type Kind,
  listOf,
  optional,
  real,
  refuse,
  setOf,
  tuple,
  whole,
} from '../options/kinds.js';
import { checked } from './checked.js';

const itemCounts = new WeakMap<SetFunction, number>();

function on(count: number, f: SetFunction): SetFunction {
  itemCounts.set(f, count);
  return f;
}

/** Throws if the function is about more items than there are, where its extension would be NaN. */
export function assertOnItems(name: string, f: SetFunction | undefined, n: number): void {
  const count = (f && itemCounts.get(f)) ?? 0;
  if (count > n)
    throw new InputError(`${name}: the set function is about item ${count - 1}, but the items are 0 to ${n - 1}`);
}

/** A user's own function is also checked at each call, as a NaN would pass for a value. */
export const setFunction: Kind<SetFunction> = (value, place) => {
  if (itemCounts.has(value as SetFunction)) return value as SetFunction;
  const given = isObject(value) ? value : refuse(place, value, 'a set function: { value(items), monotone }');
  const method = <T>(name: string, result: Kind<T>): ((input: readonly number[]) => T) => {
    const call = callable(given[name], `${place}.${name}`);
    return (input) => result(call.call(given, input), `the result of ${place}.${name}`);
  };
  return {
    monotone: optional(flag)(given.monotone, `${place}.monotone`) ?? false,
    value: method('value', real()),
    ...(given.extension !== undefined && { extension: method('extension', real()) }),
    ...(given.gradient !== undefined && { gradient: method('gradient', listOf(real())) }),
  };
};

const element: Kind = (value, place) => (typeof value === 'string' ? value : whole()(value, place));

export const coverage = checked<typeof objectives.coverage>(
  'coverage',
  (sets, weights) => {
    const named = weights && sets.flat().find((entry) => !/^\d+$/.test(String(entry)));
    if (named !== undefined) refuse('coverage: an element of sets', named, 'a whole number, its place in weights');
    return on(sets.length, objectives.coverage(sets, weights));
  },
  { sets: listOf(setOf(element)), weights: optional(listOf(real(0))) },
);

export const facilityLocation = checked<typeof objectives.facilityLocation>(
  'facilityLocation',
  (benefits) => on(maximum(benefits.map(({ length }) => length)), objectives.facilityLocation(benefits)),
  { benefits: listOf(listOf(real(0))) },
);

export const cut = checked<typeof objectives.cut>(
  'cut',
  (edges) => on(maximum(edges.map(([one, other]) => Math.max(one, other) + 1)), objectives.cut(edges)),
  { edges: listOf(tuple('[item, item] or [item, item, weight]', whole(), whole(), optional(real(0)))) },
);
