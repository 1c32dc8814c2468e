// The twin of `ExactCover` in doubles, for a column generation of many short rounds. glpk.js starts every solve from
// nothing; this keeps its basis, so a round costs a few pivots. Its answers are hints, as GLPK's are.

import { range } from '../../core/math/arrays.js';

export interface DenseColumn {
  readonly entries: Float64Array;
}

const LEAST_GAIN = 1e-12;
const LEAST_PIVOT = 1e-9;
/** Targets that differ by this much leave no ties in the ratio test, so the simplex does not cycle. */
const PERTURBATION = 1e-10;
const MOST_PIVOTS_A_ROW = 50;

export function inner(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let index = 0; index < left.length; index++) total += left[index] * right[index];
  return total;
}

/** The revised simplex method for min Σ λ with Σ λ·column ≥ 1 and λ ≥ 0. It starts from the unit columns. */
export class FloatCover<Column extends DenseColumn> {
  /** The dual solution. */
  readonly prices: Float64Array;
  /** A surplus variable stands in it as its row's number. */
  private readonly basis: (Column | number)[];
  private readonly levels: Float64Array;
  private readonly inverse: Float64Array[];

  constructor(units: readonly Column[]) {
    this.prices = new Float64Array(units.length).fill(1);
    this.basis = units.slice();
    this.levels = Float64Array.from(units, (_, row) => 1 + PERTURBATION * Math.sqrt(row + 2));
    this.inverse = units.map(({ entries }) => entries.slice());
  }

  get solution(): { weight: number; column: Column }[] {
    return this.basis.flatMap((column, row) =>
      typeof column === 'number' ? [] : [{ weight: Math.max(0, this.levels[row]), column }],
    );
  }

  /** The rows with no surplus, which are as many as the columns of the solution. */
  get tightRows(): number[] {
    return range(this.prices.length).filter((row) => !this.basis.includes(row));
  }

  gain({ entries }: Column): number {
    return inner(entries, this.prices) - 1;
  }

  /** Pivots until none of these columns gains and no price is negative. Returns the number of pivots. */
  optimise(columns: readonly Column[]): number {
    const { prices, inverse } = this;
    const rows = range(prices.length);
    let pivots = 0;
    for (; pivots < MOST_PIVOTS_A_ROW * rows.length; pivots++) {
      let best: Column | number | undefined;
      let bestGain = LEAST_GAIN;
      for (const column of columns) {
        const gain = this.gain(column);
        if (gain > bestGain) [best, bestGain] = [column, gain];
      }
      for (const row of rows) if (-prices[row] > bestGain) [best, bestGain] = [row, -prices[row]];
      const entering = best;
      if (entering === undefined) break;
      const isSurplus = typeof entering === 'number';
      const direction = inverse.map((line) => (isSurplus ? -line[entering] : inner(line, entering.entries)));
      if (!this.pivot(entering, direction, bestGain)) break;
    }
    return pivots;
  }

  private pivot(column: Column | number, direction: readonly number[], gain: number): boolean {
    const { prices, inverse, levels } = this;
    let leaving = -1;
    let step = Infinity;
    for (let row = 0; row < levels.length; row++) {
      const room = Math.max(0, levels[row]) / direction[row];
      if (direction[row] > LEAST_PIVOT && room < step) [leaving, step] = [row, room];
    }
    if (leaving < 0) return false;
    const pivotLine = inverse[leaving];
    for (let place = 0; place < prices.length; place++) {
      pivotLine[place] /= direction[leaving];
      prices[place] -= gain * pivotLine[place];
    }
    for (let row = 0; row < levels.length; row++) {
      if (row === leaving) continue;
      const line = inverse[row];
      const factor = direction[row];
      for (let place = 0; place < line.length; place++) line[place] -= factor * pivotLine[place];
      levels[row] -= factor * step;
    }
    levels[leaving] = step;
    this.basis[leaving] = column;
    return true;
  }
}
