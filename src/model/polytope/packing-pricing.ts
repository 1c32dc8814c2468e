import { groupBy } from '../../core/math/arrays.js';
import type { Instance } from '../instances/model.js';
import { hasUnitSizes } from '../instances/model.js';
import type { Incumbent } from './pricing.js';

/** Closer than this to a row's room, doubles cannot say whether a size fits. */
const CLOSE = 1e-11;
const DEEPEST = 2000;

/** Branch and bound for the heaviest feasible set of any packing system. */
class PackingSearch {
  complete = true;
  private readonly isUnit: boolean;
  private readonly room: Float64Array;
  private readonly occupants: Int32Array;
  private readonly chosen: number[] = [];
  private readonly residual: Float64Array;

  constructor(
    private readonly instance: Instance,
    private readonly best: Incumbent,
  ) {
    this.isUnit = hasUnitSizes(instance);
    this.room = new Float64Array(instance.rows.length).fill(1);
    this.occupants = new Int32Array(instance.rows.length);
    this.residual = new Float64Array(instance.n);
  }

  /** `candidates` each fit beside the chosen items, heaviest first. */
  search(candidates: readonly number[], weight: bigint, scaled: number): void {
    const { best } = this;
    if (weight > best.weight) best.accept(this.chosen.slice(), weight);
    for (let rest = candidates; rest.length > 0; rest = rest.slice(1)) {
      best.allowance.spend(12 * rest.length * this.instance.k);
      if (best.allowance.exhausted || this.chosen.length > DEEPEST) this.complete = false;
      if (!this.complete || !this.isPromising(rest, scaled)) return;
      const [item] = rest;
      this.occupy(item, 1);
      this.chosen.push(item);
      this.search(
        rest.filter((other) => other !== item && this.stillFits(other)),
        weight + best.weights[item],
        scaled + best.scaled[item],
      );
      this.chosen.pop();
      this.occupy(item, -1);
    }
  }

  private occupy(item: number, sign: 1 | -1): void {
    const { rows, sizes } = this.instance.columns[item];
    rows.forEach((row, entry) => {
      this.occupants[row] += sign;
      // Summing afresh keeps rounding errors from building up over the search.
      this.room[row] = this.occupants[row] === 0 ? 1 : this.room[row] - sign * sizes[entry];
    });
  }

  private stillFits(item: number): boolean {
    const { rows, sizes } = this.instance.columns[item];
    let close = false;
    for (let entry = 0; entry < rows.length; entry++) {
      if (this.occupants[rows[entry]] === 0) continue;
      const spare = this.room[rows[entry]] - sizes[entry];
      if (spare < -CLOSE) return false;
      close ||= spare < CLOSE;
    }
    return !close || this.instance.fits([...this.chosen, item]);
  }

  private isPromising(candidates: readonly number[], scaled: number): boolean {
    if (!this.best.mayBeBeatenBy(scaled + this.cliqueBound(candidates))) return false;
    return this.isUnit || this.best.mayBeBeatenBy(scaled + this.knapsackBound(candidates));
  }

  /** Items above half of a row's room exclude each other. Each weight is paid for by such cliques, greedily. */
  private cliqueBound(candidates: readonly number[]): number {
    const { residual, room, instance } = this;
    residual.fill(0);
    for (const item of candidates) residual[item] = this.best.scaled[item];
    let bound = 0;
    for (let index = candidates.length - 1; index >= 0; index--) {
      const item = candidates[index];
      const payment = residual[item];
      if (payment <= 0) continue;
      bound += payment;
      const { rows, sizes } = instance.columns[item];
      let [bestRow, bestRelief] = [-1, 0];
      for (let entry = 0; entry < rows.length; entry++) {
        const half = room[rows[entry]] / 2 + CLOSE;
        if (sizes[entry] <= half) continue;
        const row = instance.rows[rows[entry]];
        let relief = 0;
        for (let position = 0; position < row.items.length; position++) {
          if (row.sizes[position] > half) relief += Math.max(0, Math.min(payment, residual[row.items[position]]));
        }
        if (relief > bestRelief) [bestRow, bestRelief] = [rows[entry], relief];
      }
      residual[item] = 0;
      if (bestRow < 0) continue;
      const row = instance.rows[bestRow];
      for (let position = 0; position < row.items.length; position++) {
        if (row.sizes[position] > room[bestRow] / 2 + CLOSE) residual[row.items[position]] -= payment;
      }
    }
    return bound;
  }

  /** Each item counts in its most overloaded row only, and each row is a fractional knapsack. */
  private knapsackBound(candidates: readonly number[]): number {
    const { room, instance, best } = this;
    const demand = new Float64Array(room.length);
    for (const item of candidates) {
      const { rows, sizes } = instance.columns[item];
      for (let entry = 0; entry < rows.length; entry++)
        demand[rows[entry]] += sizes[entry] / (room[rows[entry]] + CLOSE);
    }
    const entries = candidates.map((item) => {
      const { rows, sizes } = instance.columns[item];
      const entry = rows.reduce((most, row, place) => (demand[row] > demand[rows[most]] ? place : most), 0);
      return { row: rows[entry] ?? -1, size: sizes[entry] ?? 0, weight: best.scaled[item] };
    });
    let bound = 0;
    for (const group of groupBy(entries, ({ row }) => row)) {
      let left = (room[group[0].row] ?? 1) + CLOSE;
      for (const { size, weight } of group.sort((a, b) => a.size / a.weight - b.size / b.weight)) {
        bound += size <= left ? weight : (weight * left) / size;
        left = Math.max(0, left - size);
      }
    }
    return bound;
  }
}

/** Improves `best` as far as its allowance goes; true if the search was complete. */
export function searchPacking(instance: Instance, candidates: readonly number[], best: Incumbent): boolean {
  const search = new PackingSearch(instance, best);
  search.search(
    candidates.toSorted((left, right) => best.scaled[right] - best.scaled[left]),
    0n,
    0,
  );
  return search.complete;
}
