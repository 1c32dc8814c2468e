import { range, repeat } from '../../core/math/arrays.js';
import { poissonMass } from '../../core/math/distributions.js';
import { exactColumns } from '../../model/instances/exact-rows.js';
import type { Instance } from '../../model/instances/model.js';
import { defineScheme } from '../plugin/definition.js';
import { perPoint } from '../plugin/per-point.js';
import { FEW_PAIRS, interferenceOrder, weightedSum } from './interference.js';

/** L_j is compared with this much of m, so that floating-point error cannot admit an item for which no bin has room. */
const NEARLY_ALL = 1 - 1e-10;

/** The number m of bins with the best bound (1 − E[(N − t)⁺]/(m − t))/m over whole t < m, for N ~ Poisson(mean). */
export function bestBins(mean: number): { m: number; t: number; balance: number } {
  let best = { m: 1, t: 0, balance: 0 };
  // These are E[(N − t)⁺] and Pr[N > t]. No m can give more than 1/m, which ends the loop.
  let [excess, tail] = [mean, 1];
  for (let t = 0; 1 / (t + 1) > best.balance; t++) {
    // For one t the bound rises with m up to this peak, and then falls.
    const peak = Math.max(t + 1, t + excess + Math.sqrt(excess * (excess + t)));
    for (const m of [Math.floor(peak), Math.ceil(peak)]) {
      const balance = (1 - excess / (m * NEARLY_ALL - t)) / m;
      if (balance > best.balance) best = { m, t, balance };
    }
    tail -= poissonMass(t, mean);
    excess = Math.max(0, excess - tail);
  }
  return best;
}

const binsFor = perPoint((instance: Instance, x) => bestBins(interferenceOrder(instance, x).largestSum));

/**
 * Admit an item if the active items before it interfere with it by less than m. First-fit then packs all the admitted into
 * m bins, and one bin is kept. Monotone and 1/(2k + O(√(k log k)))-balanced. The proof is in docs/theory/packings.md.
 */
export const packingFirstFit = defineScheme({
  name: 'packing-first-fit',
  summary: 'first-fit into m bins, in order of interference; keep one bin',
  family: 'packing',
  domain: FEW_PAIRS,
  output: 'point',
  claims: {
    balance: ({ instance, x }) => binsFor(instance, x).balance,
    formula: '1/(D + O(√(D log D))), D ≤ 2k',
    monotone: true,
  },
  structure: { local: true },

  prepare(instance, x) {
    const { earlier } = interferenceOrder(instance, x);
    const { m } = binsFor(instance, x);
    return (active) => {
      const isActive = repeat(instance.n, 0);
      for (const item of active) isActive[item] = 1;
      const point = repeat(instance.n, 0);
      for (const item of active) if (weightedSum(earlier[item], isActive) < m * NEARLY_ALL) point[item] = 1 / m;
      return point;
    };
  },

  toSet(instance, x) {
    const { n, exact } = instance;
    const { order } = interferenceOrder(instance, x);
    const { m } = binsFor(instance, x);
    const columns = exactColumns(n, exact);
    return (point, random) => {
      // Later bins do not change the chosen one, so they are not filled.
      const chosen = random.integer(m);
      const bins = range(chosen + 1).map(() => ({ items: [] as number[], loads: new Map<number, bigint>() }));
      for (const item of order.filter((admitted) => point[admitted] > 0)) {
        const bin = bins.find(({ loads }) =>
          columns[item].every(({ row, size }) => (loads.get(row) ?? 0n) + size <= exact[row].capacity),
        );
        bin?.items.push(item);
        for (const { row, size } of columns[item]) bin?.loads.set(row, (bin.loads.get(row) ?? 0n) + size);
      }
      return bins[chosen].items;
    };
  },
});
