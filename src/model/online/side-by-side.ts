// Estimates `free` where its law has too many states. Many runs of the rule go through a fixed order together, each on
// its own active set. The share of them in which an item fits is its `free`, and all are then told that.

import { range, sum } from '../../core/math/arrays.js';
import type { Random } from '../../core/random/random.js';
import { exactColumns } from '../instances/exact-rows.js';
import type { Instance } from '../instances/model.js';
import type { Rule } from './rule.js';
import { type FixedOrder, supportedBatches } from './schedule.js';

const RUNS = { least: 100, most: 20_000 };
/** Of runs times entries of the matrix, which takes a few seconds. */
const MOST_STEPS = 3e8;
const MOST_BYTES = 2 ** 28;

const runsWithin = (affordable: number): number => Math.floor(Math.max(RUNS.least, Math.min(RUNS.most, affordable)));

const isSmall = (capacity: bigint): boolean => capacity < 256n;

export class SideBySide {
  runs: number;
  private turn = 0;
  private readonly batches: readonly (readonly number[])[];
  private readonly columns: { row: number; size: bigint }[][];
  /** By row and then by run. */
  private readonly loads: (Uint8Array | Float64Array)[] = [];
  private readonly kept: number[][];
  /** A rule that reads the kept set is dearer, so it gets fewer runs. */
  private readonly runsWithSets: number;

  /** It fills the gaps in `free`, which is where the rule looks. */
  constructor(
    private readonly rule: Rule,
    private readonly instance: Instance,
    private readonly x: readonly number[],
    private readonly schedule: FixedOrder,
    private readonly free: number[],
    private readonly random: Random,
    mostRuns: number,
  ) {
    const { n } = instance;
    // A matroid with an outline has no rows at hand, so it is asked about whole sets.
    const exact = instance.outline ? [] : instance.exact;
    this.batches = supportedBatches(schedule, x);
    this.columns = exactColumns(n, exact);
    const steps = sum(this.batches.flat().map((item) => (instance.outline ? 10 * n : 2 + this.columns[item].length)));
    const bytes = 8 * sum(x) + sum(exact.map(({ capacity }) => (isSmall(capacity) ? 1 : 8)));
    this.runs = runsWithin(Math.min(mostRuns, MOST_STEPS / steps, MOST_BYTES / bytes));
    this.runsWithSets = Math.min(this.runs, runsWithin(MOST_STEPS / sum(x) ** 2));
    this.kept = range(this.runs).map(() => []);
  }

  advanceTo(target: number): void {
    const { rule, x, random } = this;
    const { times, vertices } = this.schedule;
    for (; ; this.turn++) {
      const batch = this.batches[this.turn];
      const blocked = batch.map((item) => this.blockedRuns(item));
      // The run that asks is one more in which the item fits, so `free` is never 0.
      for (const [place, item] of batch.entries()) this.free[item] ??= 1 - sum(blocked[place]) / (this.runs + 1);
      if (batch.includes(target)) return;
      const common = batch.map((item) => rule.commonChance(item, times[item], vertices[item]));
      if (common.includes(undefined)) this.runs = this.runsWithSets;
      const rows = batch.map((item) => this.rowsOf(item));
      for (let run = 0; run < this.runs; run++) {
        let place = 0;
        for (let rest = random.uniform(); place < batch.length && rest >= x[batch[place]]; ) rest -= x[batch[place++]];
        if (place === batch.length || blocked[place][run]) continue;
        const item = batch[place];
        if (!random.bernoulli(common[place] ?? rule.chance(item, times[item], this.kept[run], vertices[item])))
          continue;
        this.kept[run].push(item);
        for (const { loads, size } of rows[place]) loads[run] += size;
      }
    }
  }

  private blockedRuns(item: number): Uint8Array {
    const blocked = new Uint8Array(this.runs);
    if (this.instance.outline) return blocked.map((_, run) => Number(!this.instance.fits([...this.kept[run], item])));
    for (const { loads, most } of this.rowsOf(item))
      for (let run = 0; run < blocked.length; run++) if (loads[run] > most) blocked[run] = 1;
    return blocked;
  }

  /** In the row's own integers, less the low bits that a double cannot hold. */
  private rowsOf(item: number): { loads: Uint8Array | Float64Array; size: number; most: number }[] {
    return this.columns[item].map(({ row, size }) => {
      const { capacity } = this.instance.exact[row];
      const dropped = BigInt(Math.max(0, capacity.toString(2).length - 52));
      this.loads[row] ??= isSmall(capacity) ? new Uint8Array(this.runs) : new Float64Array(this.runs);
      return { loads: this.loads[row], size: Number(size >> dropped), most: Number((capacity - size) >> dropped) };
    });
  }
}
