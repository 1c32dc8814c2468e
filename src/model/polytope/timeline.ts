import { ascending, maximum } from '../../core/math/arrays.js';
import { exactColumns } from '../instances/exact-rows.js';
import { sumsAreSafe } from '../instances/fits.js';
import type { Instance } from '../instances/model.js';

/** For each item of `order`, the starts and ends of the stretches of time in which it is kept. */
export interface Timetable {
  readonly order: readonly number[];
  readonly stretches: readonly (readonly number[])[];
  readonly length: number;
  readonly work: number;
}

/** A row's load as a step function: `loads[i]` holds until `ends[i]`. */
interface Steps {
  readonly ends: number[];
  readonly loads: number[];
}

const COARSE = 2n ** 40n;

function addOver({ ends, loads }: Steps, stretches: readonly number[], size: number): void {
  let step = 0;
  for (let place = 0; place < stretches.length; place++) {
    const time = stretches[place];
    const isEnd = place % 2 === 1;
    while (ends[step] < time) {
      if (isEnd) loads[step] += size;
      step++;
    }
    if (ends[step] > time) {
      ends.splice(step, 0, time);
      loads.splice(step, 0, loads[step]);
    }
    if (isEnd) loads[step] += size;
    step++;
  }
}

/**
 * Fractional first-fit: each item takes the earliest y_j of time in which it fits beside those placed before it.
 * The items at any moment are a feasible set, so a schedule of length 1 shows, with no LP, that y is in P_I.
 */
export class Timeline {
  private readonly sizes: number[][];
  private readonly capacities: number[];

  constructor(private readonly instance: Instance) {
    const { n, exact } = instance;
    const safe = exact.map(sumsAreSafe);
    // A row too fine for doubles has its sizes rounded up, which can only reject a set that fits.
    const coarse = (size: bigint, capacity: bigint): bigint => (size * COARSE + capacity - 1n) / capacity;
    this.capacities = exact.map(({ capacity }, row) => Number(safe[row] ? capacity : COARSE));
    this.sizes = exactColumns(n, exact).map((column) =>
      column.map(({ row, size }) => Number(safe[row] ? size : coarse(size, exact[row].capacity))),
    );
  }

  /** Large items first, then those in crowded rows. */
  hardestFirst(items: readonly number[], point: ArrayLike<number>): number[] {
    const { columns, rows } = this.instance;
    if (rows.length === 1)
      return items.toSorted((left, right) => (this.sizes[right][0] ?? 0) - (this.sizes[left][0] ?? 0));
    const crowd = new Map<number, number>();
    for (const item of items) for (const row of columns[item].rows) crowd.set(row, (crowd.get(row) ?? 0) + point[item]);
    return items
      .map((item) => ({
        item,
        size: maximum(columns[item].sizes),
        crowd: columns[item].rows.reduce((total, row) => total + (crowd.get(row) ?? 0), 0),
      }))
      .sort((left, right) => right.size - left.size || right.crowd - left.crowd)
      .map(({ item }) => item);
  }

  /** Every item of `order` must fit on its own. */
  schedule(order: readonly number[], point: ArrayLike<number>): Timetable {
    const stepsOf = new Map<number, Steps>();
    let [length, work] = [0, 0];
    const stretches = order.map((item) => {
      const { rows } = this.instance.columns[item];
      const steps = rows.map((row) => {
        if (!stepsOf.has(row)) stepsOf.set(row, { ends: [0, Infinity], loads: [0, 0] });
        return stepsOf.get(row) as Steps;
      });
      const taken = this.earliest(item, point[item], steps);
      for (let entry = 0; entry < rows.length; entry++) {
        addOver(steps[entry], taken, this.sizes[item][entry]);
        work += 10 + steps[entry].ends.length / 2;
      }
      length = Math.max(length, taken.at(-1) ?? 0);
      return taken;
    });
    return { order, stretches, length, work };
  }

  private earliest(item: number, duration: number, steps: readonly Steps[]): number[] {
    const { rows } = this.instance.columns[item];
    const at = rows.map(() => 0);
    const taken: number[] = [];
    for (let [time, needed] = [0, duration]; needed > 0 && time < Infinity; ) {
      let [until, isFree] = [Infinity, true];
      for (let entry = 0; entry < rows.length; entry++) {
        const { ends, loads } = steps[entry];
        while (ends[at[entry]] <= time) at[entry]++;
        until = Math.min(until, ends[at[entry]]);
        isFree &&= loads[at[entry]] + this.sizes[item][entry] <= this.capacities[rows[entry]];
      }
      if (isFree) {
        // A remainder at the scale of rounding is dropped, or it would open a stretch far ahead.
        const isLast = needed <= until - time + 1e-15;
        const end = Math.min(until, time + needed);
        if (taken.at(-1) === time) taken[taken.length - 1] = end;
        else if (end > time) taken.push(time, end);
        needed = isLast ? 0 : needed - (until - time);
      }
      time = until;
    }
    return taken;
  }
}

/** The times at which the kept set changes, from 0 to the end. */
export function cutsOf({ stretches }: Timetable): number[] {
  const cuts = new Set([0]);
  for (const own of stretches) for (const time of own) cuts.add(time);
  return [...cuts].sort(ascending);
}

export const keptAt = ({ order, stretches }: Timetable, time: number): number[] =>
  order.filter((_, position) => stretches[position].findLastIndex((edge) => edge <= time) % 2 === 0).sort(ascending);
