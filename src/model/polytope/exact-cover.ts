import type { Allowance } from '../../core/math/allowance.js';
import { range } from '../../core/math/arrays.js';
import { overCommonDenominator, type Rational, ratio, sumBig } from '../../core/math/rational.js';

/** A sparse integer column. Its `tag` comes back in the solution; a surplus column has none. */
export interface CoverColumn<Tag> {
  readonly rows: readonly number[];
  readonly entries: readonly bigint[];
  readonly cost: bigint;
  readonly tag?: Tag;
}

/** The column's product with a vector that begins at `offset`. Most entries are 0 or 1, and cost no multiplication. */
function times({ rows, entries }: CoverColumn<unknown>, vector: readonly bigint[], offset: number): bigint {
  let total = 0n;
  for (let entry = 0; entry < rows.length; entry++) {
    const value = vector[rows[entry] + offset];
    if (value !== 0n) total += entries[entry] === 1n ? value : value * entries[entry];
  }
  return total;
}

/**
 * The revised simplex method, exactly, for min cost·λ with Σ λ·column ≥ target and λ ≥ 0. It starts from the unit
 * columns, of cost 1. Everything is an integer over the basis's determinant (Bareiss), so no gcd is ever taken.
 */
export class ExactCover<Tag> {
  /** The dual solution, times `determinant`. */
  prices: bigint[];
  determinant = 1n;
  private readonly basis: CoverColumn<Tag>[];
  /** Each row is a basic variable's value, then that row of the basis's inverse. */
  private readonly tableau: bigint[][];
  private readonly denominator: bigint;

  constructor(target: readonly Rational[], unitTag: (row: number) => Tag) {
    const { numerators, denominator } = overCommonDenominator(target);
    const rows = range(target.length);
    this.denominator = denominator;
    this.prices = rows.map(() => 1n);
    this.basis = rows.map((row) => ({ rows: [row], entries: [1n], cost: 1n, tag: unitTag(row) }));
    this.tableau = rows.map((row) => [numerators[row], ...rows.map((column) => (column === row ? 1n : 0n))]);
  }

  /** The cost of the present cover, which is at least the least cost. */
  get cost(): Rational {
    return ratio(
      sumBig(this.basis.map(({ cost }, row) => cost * this.tableau[row][0])),
      this.determinant * this.denominator,
    );
  }

  get solution(): { weight: Rational; tag: Tag }[] {
    return this.basis.flatMap(({ tag }, row) => {
      const value = this.tableau[row][0];
      return tag === undefined || value === 0n
        ? []
        : [{ weight: ratio(value, this.determinant * this.denominator), tag }];
    });
  }

  /** Positive exactly when the column can lower the cost. */
  gain(column: CoverColumn<Tag>): bigint {
    return times(column, this.prices, 0) - column.cost * this.determinant;
  }

  /** Pivots until none of these columns gains and no price is negative, or `isEnough`. False if the allowance ran out. */
  optimise(columns: readonly CoverColumn<Tag>[], allowance: Allowance, isEnough: () => boolean = () => false): boolean {
    const surplus = this.prices.map((_, row): CoverColumn<Tag> => ({ rows: [row], entries: [-1n], cost: 0n }));
    const candidates = [...surplus, ...columns];
    const pricingWork = candidates.reduce((total, { rows }) => total + rows.length, 0);
    while (!isEnough()) {
      let [best, bestGain] = [candidates[0], 0n];
      for (const column of candidates) {
        const gain = this.gain(column);
        if (gain > bestGain) [best, bestGain] = [column, gain];
      }
      if (bestGain === 0n) break;
      if (allowance.exhausted) return false;
      const words = 1 + this.determinant.toString(16).length / 16;
      allowance.spend((3 * this.prices.length ** 2 + pricingWork) * words ** 1.5);
      this.pivot(best, bestGain);
    }
    return true;
  }

  /**
   * Column generation: optimises, and adds the column that `priced` finds at the new prices, until it finds none or
   * `isEnough`. False if the allowance ran out.
   */
  generate(
    start: readonly CoverColumn<Tag>[],
    priced: () => CoverColumn<Tag> | undefined,
    allowance: Allowance,
    isEnough: () => boolean = () => false,
  ): boolean {
    for (const columns = start.slice(); this.optimise(columns, allowance, isEnough); ) {
      const column = isEnough() ? undefined : priced();
      if (!column) return true;
      columns.push(column);
    }
    return false;
  }

  private pivot(column: CoverColumn<Tag>, gain: bigint): void {
    const { tableau, determinant } = this;
    const direction = tableau.map((line) => times(column, line, 1));
    // The lexicographic ratio test cannot cycle.
    const comesFirst = (row: number, other: number): boolean => {
      for (let place = 0; ; place++) {
        const difference = tableau[row][place] * direction[other] - tableau[other][place] * direction[row];
        if (difference !== 0n) return difference < 0n;
      }
    };
    const leaving = range(tableau.length)
      .filter((row) => direction[row] > 0n)
      .reduce((best, row) => (comesFirst(row, best) ? row : best));
    const [pivot, pivotLine] = [direction[leaving], tableau[leaving]];
    tableau.forEach((line, row) => {
      if (row === leaving || (direction[row] === 0n && pivot === determinant)) return;
      const factor = direction[row];
      for (let place = 0; place < line.length; place++) {
        if (factor !== 0n && pivotLine[place] !== 0n)
          line[place] = (line[place] * pivot - pivotLine[place] * factor) / determinant;
        else if (pivot !== determinant && line[place] !== 0n) line[place] = (line[place] * pivot) / determinant;
      }
    });
    this.prices = this.prices.map((price, row) => (price * pivot - pivotLine[row + 1] * gain) / determinant);
    this.determinant = pivot;
    this.basis[leaving] = column;
  }
}
