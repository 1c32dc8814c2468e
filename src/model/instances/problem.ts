import { InputError, quote } from '../../core/errors.js';
import { groupBy, itemsWhere, maximum, range, tabulate } from '../../core/math/arrays.js';
import {
  isNegative,
  isPositive,
  ONE,
  type Rational,
  sumRationals,
  toNumber,
  toText,
} from '../../core/math/rational.js';
import { mixtureScale, whyNoMixture } from '../polytope/integral.js';
import { assertBatchesWhole, batchRows } from './batches.js';
import { exactLoad, filterRow, oversizedItems, unitRow } from './exact-rows.js';
import { type ExactRow, type Instance, isBig, outlineOf, type Relaxation } from './model.js';
import { leastScale, rowsOverloadedBy } from './outline.js';

/** Ascending items, and the chance that just they are active. */
export interface ExactSet {
  readonly active: readonly number[];
  readonly chance: Rational;
}

/** An instance with a point of its relaxation. `lawOf` says which of its items are active together. */
export interface Problem {
  readonly instance: Instance;
  readonly exactX: readonly Rational[];
  readonly x: readonly number[];
  /** The items with x > 0. */
  readonly support: readonly number[];
  /** The law of the active set, where it is given set by set. Its marginals are x. */
  readonly statedLaw?: readonly ExactSet[];
}

export const createProblem = (instance: Instance, exactX: readonly Rational[]): Problem => ({
  instance,
  exactX,
  x: tabulate(exactX.length, (item) => toNumber(exactX[item])),
  support: itemsWhere(instance.n, (item) => isPositive(exactX[item])),
});

/** The problem whose active set has this law. Sets that are listed twice are merged. */
export function problemWithLaw(instance: Instance, sets: readonly ExactSet[]): Problem {
  const chanceOf = (some: readonly ExactSet[]): Rational => sumRationals(some.map(({ chance }) => chance));
  const x = range(instance.n).map((item) => chanceOf(sets.filter(({ active }) => active.includes(item))));
  const statedLaw = groupBy(sets, ({ active }) => active.join()).map((same) => ({
    active: same[0].active,
    chance: chanceOf(same),
  }));
  return { ...createProblem(instance, x), statedLaw };
}

/** The same x and law on another view of the same items. */
export const withInstance = (problem: Problem, instance: Instance): Problem => ({ ...problem, instance });

export function restrictProblem({ instance, exactX, statedLaw }: Problem, items: readonly number[]): Problem {
  const restricted = instance.restrictedTo(items);
  if (!statedLaw)
    return createProblem(
      restricted,
      items.map((item) => exactX[item]),
    );
  const within = (active: readonly number[]): number[] =>
    itemsWhere(items.length, (index) => active.includes(items[index]));
  return problemWithLaw(
    restricted,
    statedLaw.map(({ active, chance }) => ({ active: within(active), chance })),
  );
}

/**
 * The rows of the relaxation that are at hand: the instance's own; unless it is the natural one, one for the big items of
 * each; then its batches. A large matroid and the integral polytope have more, which `unlistedCuts` finds.
 */
export function constraintsOf(instance: Instance, relaxation: Relaxation): readonly ExactRow[] {
  if (relaxation === 'none') return batchRows(instance);
  const { exact } = outlineOf(instance);
  const bigRows =
    relaxation === 'natural'
      ? []
      : exact.map((row) => unitRow(filterRow(row, (_, size) => isBig(size, row.capacity)).items));
  return exact.concat(bigRows, batchRows(instance));
}

/** The least b with x in bP, for an x in P. */
export function scaleOf(instance: Instance, x: readonly number[], relaxation: Relaxation = 'natural'): number {
  if (relaxation === 'none') return maximum(x);
  const { rows, exact: exactRows } = outlineOf(instance);
  let b = maximum(x);
  for (let row = 0; row < rows.length; row++) {
    const { items, sizes } = rows[row];
    const exact = exactRows[row];
    let load = 0;
    let big = 0;
    for (let position = 0; position < items.length; position++) {
      load += sizes[position] * x[items[position]];
      if (relaxation !== 'natural' && isBig(exact.sizes[position], exact.capacity)) big += x[items[position]];
    }
    b = Math.max(b, load, big);
  }
  if (instance.outline) b = leastScale(x, b, instance.outline.overloadedRows);
  return Math.min(1, relaxation === 'integral' ? mixtureScale(instance, x, b) : b);
}

const amountText = (load: Rational): string => (load.d === 1n ? toText(load) : `${toText(load)} (${toNumber(load)})`);

/** Why x is not in the relaxation, or undefined when it is. Exact. */
export function whyOutside({ instance, exactX }: Problem, relaxation: Relaxation = 'natural'): string | undefined {
  const stray = exactX.findIndex((value) => isNegative(value) || value.gt(ONE));
  if (stray >= 0) return `x[${stray}] is ${toText(exactX[stray])}, outside [0, 1]`;
  for (const item of oversizedItems(instance)) {
    if (isPositive(exactX[item]))
      return `item ${item} is ${instance.oversizedLabel?.(item) ?? 'larger than the capacity'}, so x[${item}] must be 0, not ${toText(exactX[item])}`;
  }
  for (const row of batchRows(instance)) {
    const load = exactLoad(row, exactX);
    if (load.gt(ONE))
      return `x sums to ${toText(load)} on the batch ${quote(row.items)}, but at most one of its items is active; scale x down`;
  }
  if (relaxation === 'none') return undefined;
  const { outline } = instance;
  const overloading = (where: string, row: ExactRow): string =>
    `x is outside P: it loads ${where} to ${amountText(exactLoad(row, exactX))} times the capacity; scale x down`;
  const [unlisted] = outline ? rowsOverloadedBy(outline, exactX) : [];
  if (outline && unlisted) return overloading(outline.rowLabel(unlisted), unlisted);
  const { exact } = outlineOf(instance);
  for (const [index, row] of constraintsOf(instance, relaxation).entries()) {
    const load = exactLoad(row, exactX);
    if (load.lte(ONE)) continue;
    const where = outline?.rowLabel(exact[index % exact.length]) ?? instance.rowLabel(index % exact.length);
    if (index < exact.length) return overloading(where, row);
    return `x is outside the ${relaxation === 'integral' ? 'integral polytope' : 'strengthened LP'}: on the items above 1/2 in ${where} it sums to ${amountText(load)}; scale x down`;
  }
  return relaxation === 'integral' ? whyNoMixture(instance, exactX) : undefined;
}

export function assertInside(problem: Problem, relaxation: Relaxation = 'natural'): void {
  const reason = whyOutside(problem, relaxation);
  if (reason) throw new InputError(reason);
}

export function checkedOrder(place: string, order: readonly unknown[], n: number): number[] {
  const items = new Set(order);
  if (order.length === n && range(n).every((item) => items.has(item))) return order as number[];
  throw new InputError(`${place} is ${quote(order)}; it must list each item from 0 to ${n - 1} once`);
}

export function withOrder(problem: Problem, order: readonly number[]): Problem {
  assertBatchesWhole('the order', order, problem.instance);
  return withInstance(problem, problem.instance.with({ order }));
}
