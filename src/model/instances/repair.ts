import { range } from '../../core/math/arrays.js';
import { larger, nearbyRational, ONE, type Rational, ratio, ZERO } from '../../core/math/rational.js';
import { integralCut } from '../polytope/integral.js';
import { batchRows } from './batches.js';
import { components } from './components.js';
import { exactLoad, oversizedItems } from './exact-rows.js';
import type { ExactRow, Instance, Relaxation } from './model.js';
import { rowsOverloadedBy } from './outline.js';
import { constraintsOf } from './problem.js';

/** Computed points are rounded down to this grid when no simple fraction fits, so that exact sums stay short. */
const FINE_GRID = 10n ** 15n;
const SIMPLE_DENOMINATOR = 10n ** 6n;

const roundDown = (value: Rational): Rational =>
  value.d <= SIMPLE_DENOMINATOR ? value : ratio((value.n * FINE_GRID) / value.d, FINE_GRID);

/** Divides each item's x by the worst overload among its rows. */
function scaledBy(rows: readonly ExactRow[], x: readonly Rational[]): Rational[] {
  const overload = x.map((value) => larger(value, ONE));
  for (const row of rows) {
    const load = exactLoad(row, x);
    if (load.lte(ONE)) continue;
    row.items.forEach((item, position) => {
      if (row.sizes[position] > 0n) overload[item] = larger(overload[item], load);
    });
  }
  return x.map((value, item) => (overload[item].equals(ONE) ? value : roundDown(value.div(overload[item]))));
}

/** For an x within `constraintsOf`: other rows of the relaxation that it overloads. None if it lies in it, or if that is not decided. */
export function unlistedCuts(instance: Instance, x: readonly Rational[], relaxation: Relaxation): ExactRow[] {
  const rows = instance.outline && relaxation !== 'none' ? rowsOverloadedBy(instance.outline, x) : [];
  const cut = rows.length === 0 && relaxation === 'integral' ? integralCut(instance, x) : 'inside';
  return typeof cut === 'string' ? rows : [cut];
}

/** A cut of the integral polytope may favour some alike items over others, so their whole component gives way. */
function scaledAround(instance: Instance, cut: ExactRow, x: readonly Rational[]): Rational[] {
  const load = exactLoad(cut, x);
  const around = components(instance, range(instance.n)).filter((items) =>
    items.some((item) => cut.items.includes(item)),
  );
  const scaled = new Set(around.flat());
  return x.map((value, item) => (scaled.has(item) ? roundDown(value.div(load)) : value));
}

/** Moves x into the relaxation exactly, by scaling down the items of overloaded rows. */
export function scaleInto(instance: Instance, x: readonly Rational[], relaxation: Relaxation): Rational[] {
  const oversized = oversizedItems(instance);
  const allowed = x.map((value, item) => (oversized.has(item) ? ZERO : value));
  const atHand = constraintsOf(instance, relaxation);
  // A large matroid's own cuts scale down fewer items than the rows of its whole components would.
  const first = instance.outline && instance.constraint.isIntegral ? batchRows(instance) : atHand;
  for (let scaled = scaledBy(first, allowed); ; ) {
    const cuts = unlistedCuts(instance, scaled, relaxation);
    if (cuts.length === 0) return scaled;
    scaled = relaxation === 'integral' ? scaledAround(instance, cuts[0], scaled) : scaledBy(cuts, scaled);
  }
}

/** A solver's nearly feasible point as fractions that lie in the relaxation exactly. */
export function repairPoint(instance: Instance, x: readonly number[], relaxation: Relaxation): Rational[] {
  const fractions = x.map((value) =>
    value < 1e-12 ? ZERO : value >= 1 ? ONE : roundDown(nearbyRational(value, 1e-12)),
  );
  return scaleInto(instance, fractions, relaxation);
}

/** The largest x that is the same for every item that fits. */
export function uniformPoint(instance: Instance, relaxation: Relaxation = 'natural'): Rational[] {
  const oversized = oversizedItems(instance);
  const ones = range(instance.n).map((item) => (oversized.has(item) ? ZERO : ONE));
  for (let rows = constraintsOf(instance, relaxation); ; ) {
    const share = rows.reduce((most, row) => larger(most, exactLoad(row, ones)), ONE).inverse();
    const x = ones.map((one) => (one === ONE ? share : ZERO));
    rows = unlistedCuts(instance, x, relaxation);
    if (rows.length === 0) return x;
  }
}
