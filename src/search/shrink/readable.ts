// Numbers that a reader can take in: a simple fraction such as 4/9, or a short decimal. Moving a problem onto them keeps
// alike items alike, since all that share a value move together, and keeps x inside the relaxation.

import { sum } from '../../core/math/arrays.js';
import {
  convergents,
  isPositive,
  ONE,
  type Rational,
  ratio,
  sumRationals,
  toNumber,
  ZERO,
} from '../../core/math/rational.js';
import type { Space } from '../../model/families/common/space.js';
import type { Resizing } from '../../model/families/family.js';
import { familyNamed } from '../../model/families/registry.js';
import { exactLoad } from '../../model/instances/exact-rows.js';
import { outlineOf } from '../../model/instances/model.js';
import { createProblem, type Problem, whyOutside } from '../../model/instances/problem.js';
import { scaleInto } from '../../model/instances/repair.js';

export const DENOMINATORS = [
  1, 2, 3, 4, 5, 6, 8, 10, 12, 20, 25, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12,
].map(BigInt);

/** Such as 14/15 or 1/300, but not 333/5095. */
const isSimple = ({ n, d }: Rational): boolean => n * d <= 2500n;

export const simpleFractionsNear = (value: Rational): Rational[] => [...convergents(value)].filter(isSimple);

export type Snap = (value: Rational) => Rational;

/** Down, to the nearest and up, on the grid 1/D, and never from a positive number to 0. */
export function snapsTo(denominator: bigint): Snap[] {
  return [0n, 1n, 2n].map((halves) => (value) => {
    const steps = (value.n * denominator + (halves * value.d) / 2n - (halves === 2n ? 1n : 0n)) / value.d;
    return isPositive(value) ? ratio(steps > 0n ? steps : 1n, denominator) : value;
  });
}

/** As `snap`, but a simple fraction that is no further away, and on the same side, takes the place of the grid's point. */
const preferringSimple =
  (snap: Snap): Snap =>
  (value) => {
    const onGrid = snap(value);
    const isBetween = (other: Rational): boolean => other.compare(value) * other.compare(onGrid) <= 0;
    return simpleFractionsNear(value).find((other) => isPositive(other) && isBetween(other)) ?? onGrid;
  };

export const withSizes = (problem: Problem, change: Resizing): Problem =>
  familyNamed(problem.instance.family).resized?.(problem, change) ?? problem;

/** The problem if its x is in P. Otherwise ways to bring it in: its largest entries a step lower, or all scaled down. */
export function* intoP({ relaxation }: Space, problem: Problem, denominator: bigint): Generator<Problem> {
  if (!whyOutside(problem, relaxation)) return yield problem;
  const { instance, exactX } = problem;
  const step = ratio(1n, denominator);
  const largest = exactX.reduce((most, share) => (share.gt(most) ? share : most));
  if (largest.gt(step))
    yield createProblem(
      instance,
      exactX.map((share) => (share.equals(largest) ? share.sub(step) : share)),
    );
  const scaled = scaleInto(instance, exactX, relaxation);
  const [down] = snapsTo(denominator);
  yield createProblem(instance, scaled.map(down));
  yield createProblem(instance, scaled.map(preferringSimple(down)));
}

/** A climb leaves alike items with values that differ by less than this share. */
const ALIKE = 0.01;

/** The support in runs of nearly equal x. */
function nearlyEqual({ support, x }: Problem, share: number): number[][] {
  const runs: number[][] = [];
  for (const item of support.toSorted((left, right) => x[left] - x[right])) {
    const run = runs.at(-1);
    if (run && x[item] <= x[run[0]] * (1 + share)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** A size a tiny amount off a simple fraction is there to fit, or not to fit, so it stays on its side of it. */
function readableSize(size: Rational, denominator: bigint): Rational {
  if (isSimple(size)) return size;
  const [down, nearest, up] = snapsTo(denominator);
  const threshold = simpleFractionsNear(size).find(
    (other) => Math.abs(toNumber(other.sub(size))) < 1 / Number(denominator),
  );
  return threshold ? (size.gt(threshold) ? up : down)(size) : nearest(size);
}

const READABLE_GRIDS = DENOMINATORS.filter((candidate) => candidate >= 100n && candidate <= 1_000_000n);

/** The mean x of some items, as a simple fraction or on the grid. */
function readableShare({ exactX }: Problem, items: readonly number[], denominator: bigint): Rational {
  const mean = sumRationals(items.map((item) => exactX[item])).div(items.length);
  const isClose = (other: Rational): boolean => Math.abs(toNumber(other.sub(mean))) <= 0.5 / Number(denominator);
  const [, nearest] = snapsTo(denominator);
  return simpleFractionsNear(mean).find((other) => isPositive(other) && isClose(other)) ?? nearest(mean);
}

/** A row of a draft is full to within the rounding of its grid. */
const FULL = 1 - 1e-9;

/** Each group in turn gets a readable x, unless it is the last of a full row: it then gets just what that has left. */
function keepingRowsFull(problem: Problem, groups: readonly number[][], denominator: bigint): Problem | undefined {
  const { instance, exactX } = problem;
  const full = outlineOf(instance).exact.filter((row) => toNumber(exactLoad(row, exactX)) >= FULL);
  const shares = exactX.map(() => ZERO);
  for (const items of groups) {
    const members = new Set(items);
    const isOpen = (item: number): boolean => isPositive(exactX[item]) && !isPositive(shares[item]);
    const inGroup = exactX.map((_, item) => (members.has(item) ? ONE : ZERO));
    const row = full.find(
      (each) => each.items.every((item) => members.has(item) || !isOpen(item)) && isPositive(exactLoad(each, inGroup)),
    );
    const share = row
      ? ONE.sub(exactLoad(row, shares)).div(exactLoad(row, inGroup))
      : readableShare(problem, items, denominator);
    if (!isPositive(share) || share.gt(ONE)) return undefined;
    for (const item of items) shares[item] = share;
  }
  return createProblem(instance, shares);
}

/**
 * The problem on ever finer grids, with nearly equal x made equal, where that moves x by at most `distance` in all. The
 * chance of any event changes by no more than x does. Moves of alike items up and down are taken to cancel.
 */
export function* readableForms(space: Space, problem: Problem, distance = Infinity): Generator<Problem> {
  const { x, exactX } = problem;
  const groupings = [ALIKE, 0].map((share) => nearlyEqual(problem, share));
  const isNear = (form: Problem, groups: readonly number[][]): boolean =>
    sum(groups.map((items) => Math.abs(sum(items.map((item) => form.x[item] - x[item]))))) <= distance;
  const resized = READABLE_GRIDS.map((grid) => withSizes(problem, (size) => readableSize(size, grid)));
  for (const [place, denominator] of READABLE_GRIDS.entries()) {
    // Many tiny items need a finer grid for their sizes than for their x.
    const sizings = space.family.resized ? [resized[place], resized[resized.length - 1], problem] : [problem];
    for (const groups of groupings) {
      const shares = exactX.slice();
      for (const items of groups) {
        const share = readableShare(problem, items, denominator);
        for (const item of items) shares[item] = share;
      }
      for (const { instance } of sizings)
        for (const form of intoP(space, createProblem(instance, shares), denominator))
          if (isNear(form, groups)) yield form;
    }
  }
  // For a domain that asks for full rows, which no one grid keeps so.
  for (const denominator of READABLE_GRIDS) {
    for (const groups of groupings) {
      const form = keepingRowsFull(problem, groups, denominator);
      if (form && isNear(form, groups)) yield form;
    }
  }
}
