import { range, repeat, sortedBy } from '../../core/math/arrays.js';
import type { Random } from '../../core/random/random.js';
import { allBatches, batchesInOrder } from '../instances/batches.js';
import type { Instance } from '../instances/model.js';
import { graphOf } from '../instances/model.js';
import type { DrawnSet } from '../law/law.js';
import { lastEnd } from '../law/random-vertices.js';
import type { FixedOrder } from './schedule.js';

export const orderOf = (instance: Instance): readonly number[] =>
  instance.batches ? batchesInOrder(instance).flat() : (instance.order ?? range(instance.n));

/** Shows the scheme an item, and answers whether it was taken. */
export type Meet = (item: number, isActive: boolean, time: number, vertex?: number) => boolean;

/** Decides the order in which items arrive. */
export interface Adversary {
  /** One run. Unless it `showsAll`, it may leave out the items that are not active. */
  present(active: DrawnSet, showsAll: boolean, random: Random, meet: Meet): void;
  /** Ascending times, of which a uniform one is distributed as the item's own, whatever the other items do. */
  timesOf?(random: Random): readonly number[];
  /** Called just before the scheme decides on an item. */
  onTurn?(item: number): void;
}

/** Marks one set after another in the same array. */
export function marker(n: number): (items: readonly number[]) => Uint8Array {
  const marks = new Uint8Array(n);
  return (items) => {
    marks.fill(0);
    for (const item of items) marks[item] = 1;
    return marks;
  };
}

export function inOrder({ batches, times, vertices }: FixedOrder): Adversary {
  const order = batches.flat();
  const mark = marker(times.length);
  return {
    present(active, showsAll, _, meet) {
      const marks = showsAll ? mark(active) : undefined;
      for (const item of showsAll ? order : sortedBy(active, times))
        meet(item, !marks || marks[item] === 1, times[item], vertices[item]);
    },
  };
}

/** Draws a uniform time for each of `units` into `times`, and sorts them by it. */
function shuffler(times: number[]): (units: readonly number[], random: Random) => number[] {
  const starts = new Int32Array(times.length + 1);
  return (units, random) => {
    // With as many equal buckets of time as units, the order is nearly right before it is sorted.
    const count = units.length;
    starts.fill(0, 0, count + 1);
    for (const unit of units) {
      times[unit] = random.uniform();
      starts[Math.floor(times[unit] * count) + 1]++;
    }
    for (let bucket = 1; bucket < count; bucket++) starts[bucket] += starts[bucket - 1];
    const bucketed = units.slice();
    for (const unit of units) bucketed[starts[Math.floor(times[unit] * count)]++] = unit;
    return sortedBy(bucketed, times);
  };
}

const SPREAD_TIMES = 8;

/** Each batch at its own uniform time. */
export function atRandomTimes({ n, batches = [] }: Pick<Instance, 'n' | 'batches'>): Adversary {
  const times = repeat(n, 0.5);
  const [shuffle, mark] = [shuffler(times), marker(n)];
  let all: number[][] | undefined;
  return {
    present(active, showsAll, random, meet) {
      if (!showsAll) {
        for (const item of shuffle(active, random)) meet(item, true, times[item]);
        return;
      }
      all ??= allBatches(n, batches);
      const marks = mark(active);
      for (const batch of shuffle(range(all.length), random))
        for (const item of all[batch]) meet(item, marks[item] === 1, times[batch]);
    },
    timesOf(random) {
      const shift = random.uniform();
      return range(SPREAD_TIMES).map((step) => (step + shift) / SPREAD_TIMES);
    },
  };
}

/**
 * Each vertex at its own uniform time, which a set that was drawn brings along. For any other set the times are drawn
 * here, and of several edges that then come with one vertex only the first is active.
 */
export function verticesAtRandomTimes(instance: Instance): Adversary {
  const { n, rows, columns } = graphOf(instance);
  const mark = marker(n);
  return {
    present(active, showsAll, random, meet) {
      const vertexTimes = active.vertexTimes ?? rows.map(() => random.uniform());
      const shown = showsAll ? range(n) : active;
      const [times, vertices] = [[] as number[], [] as (number | undefined)[]];
      for (const edge of shown) {
        const vertex = lastEnd(columns[edge].rows, vertexTimes);
        [vertices[edge], times[edge]] = [vertex, vertex === undefined ? random.uniform() : vertexTimes[vertex]];
      }
      const marks = mark(active);
      let served: number | undefined;
      for (const edge of sortedBy(shown, times)) {
        const isActive = marks[edge] === 1 && (served === undefined || vertices[edge] !== served);
        if (isActive) served = vertices[edge];
        meet(edge, isActive, times[edge], vertices[edge]);
      }
    },
  };
}
