import { range } from '../../core/math/arrays.js';
import { larger, nearbyRational, ONE, type Rational, ratio, ZERO } from '../../core/math/rational.js';
import { batchRows } from './batches.js';
import type { ExactRow, Instance, Relaxation } from './model.js';
import { rowsOverloadedBy } from './outline.js';
import { constraintsOf, exactLoad, oversizedItems } from './problem.js';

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

/** Moves x into the relaxation exactly, by scaling down the items of overloaded rows. */
export function scaleInto(instance: Instance, x: readonly Rational[], relaxation: Relaxation): Rational[] {
  const { outline } = instance;
  const oversized = oversizedItems(instance);
  const allowed = x.map((value, item) => (oversized.has(item) ? ZERO : value));
  if (!outline) return scaledBy(constraintsOf(instance, relaxation), allowed);
  for (let scaled = scaledBy(batchRows(instance), allowed); ; ) {
    const rows = rowsOverloadedBy(outline, scaled);
    if (rows.length === 0) return scaled;
    scaled = scaledBy(rows, scaled);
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
  const { outline } = instance;
  for (let rows = outline?.exact.concat(batchRows(instance)) ?? constraintsOf(instance, relaxation); ; ) {
    const share = rows.reduce((most, row) => larger(most, exactLoad(row, ones)), ONE).inverse();
    const x = ones.map((one) => (one === ONE ? share : ZERO));
    rows = outline ? rowsOverloadedBy(outline, x) : [];
    if (rows.length === 0) return x;
  }
}
