// For any prices that sum to 1, what the best policy earns bounds every scheme's balancedness. So a hard point needs no
// LP: this descends on x and the prices together, by projected gradient steps with momentum. The earnings have kinks
// where the policy changes, so its choices are blurred, less and less, and the steps shrink with the blur.

import { sum } from '../../core/math/arrays.js';
import type { Row } from '../../model/instances/model.js';
import type { Earnings } from './induction.js';

/** The hardest instances have items whose x is nearly 0 and whose price is not. Each costs the bound about this much. */
export const LEAST_SHARE = 1e-5;
const MOMENTUM = 0.9;
/** A step in x changes a gain by the step times a few prices, so it may be longer by about the square of their inverse. */
const X_STEP_AN_ITEM_SQUARED = 0.25;
const MOST_X_STEP = 1;
const SWEEPS = 3;

export class Descent {
  /** The work of one step. */
  readonly work: number;
  private readonly lastX: Float64Array;
  private readonly lastPrices: Float64Array;
  private readonly byX: Float64Array;
  private readonly byPrice: Float64Array;
  /** By row: its multiplier in the last projection, from which the next one starts. */
  private readonly multipliers: Float64Array;
  private readonly squares: number[];

  /** `x` and `prices` are changed in place. Without `rows`, x stays as it is. */
  constructor(
    private readonly earnings: Earnings,
    readonly x: Float64Array,
    readonly prices: Float64Array,
    private readonly rows?: readonly Omit<Row, 'capacity'>[],
  ) {
    [this.lastX, this.lastPrices, this.byX, this.byPrice] = [x.slice(), prices.slice(), x.slice(), x.slice()];
    this.multipliers = new Float64Array(rows?.length ?? 0);
    this.squares = (rows ?? []).map(({ sizes }) => sum(sizes.map((size) => size * size)));
    this.work = earnings.work + 3 * x.length + 2 * sum((rows ?? []).map(({ items }) => items.length));
  }

  /** Takes some steps with one blur, in units of the mean price, and gives the bound at the point that they reach. */
  run(blur: number, steps: number): number {
    const { earnings, x, prices, lastX, lastPrices, byX, byPrice, rows } = this;
    const smoothing = blur / x.length;
    const xStep = Math.min(MOST_X_STEP, smoothing * X_STEP_AN_ITEM_SQUARED * x.length ** 2);
    lastX.set(x);
    lastPrices.set(prices);
    for (let step = 0; step < steps; step++) {
      earnings.at(x, prices, smoothing);
      earnings.differentiate(x, byX, byPrice);
      move(prices, lastPrices, byPrice, smoothing);
      ontoSimplex(prices);
      if (!rows) continue;
      move(x, lastX, byX, xStep);
      this.ontoRelaxation(rows);
    }
    if (rows) scaleInto(rows, x);
    return earnings.at(x, prices, 0);
  }

  /** A few sweeps of Hildreth's method, so x may stay a little outside. */
  private ontoRelaxation(rows: readonly Omit<Row, 'capacity'>[]): void {
    const { x, multipliers, squares } = this;
    for (let sweep = 0; sweep <= SWEEPS; sweep++) {
      for (let row = 0; row < rows.length; row++) {
        const { items, sizes } = rows[row];
        let change = multipliers[row];
        if (sweep > 0) {
          change = Math.max(-change, (loadOf(rows[row], x) - 1) / squares[row]);
          multipliers[row] += change;
        }
        if (change !== 0) for (let place = 0; place < items.length; place++) x[items[place]] -= change * sizes[place];
      }
    }
    for (let item = 0; item < x.length; item++) x[item] = clamped(x[item]);
  }
}

const clamped = (share: number): number => Math.min(1, Math.max(LEAST_SHARE, share));

function loadOf({ items, sizes }: Omit<Row, 'capacity'>, x: Float64Array): number {
  let load = 0;
  for (let place = 0; place < items.length; place++) load += sizes[place] * clamped(x[items[place]]);
  return load;
}

function scaleInto(rows: readonly Omit<Row, 'capacity'>[], x: Float64Array): void {
  for (const row of rows) {
    const load = loadOf(row, x);
    if (load > 1) for (const item of row.items) x[item] /= load;
  }
}

function move(point: Float64Array, last: Float64Array, gradient: Float64Array, step: number): void {
  for (let item = 0; item < point.length; item++) {
    const old = point[item];
    point[item] += MOMENTUM * (old - last[item]) - step * gradient[item];
    last[item] = old;
  }
}

/** The nearest point of the simplex, by Michelot's method. */
function ontoSimplex(point: Float64Array): void {
  let shift = -Infinity;
  for (let [count, before] = [point.length, Infinity]; count < before; ) {
    before = shift === -Infinity ? Infinity : count;
    let total = 0;
    count = 0;
    for (const value of point) {
      if (value <= shift) continue;
      total += value;
      count++;
    }
    shift = (total - 1) / count;
  }
  for (let item = 0; item < point.length; item++) point[item] = Math.max(0, point[item] - shift);
}
