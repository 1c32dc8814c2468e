import { repeat, subset, subsetChances, sum } from '../../../core/math/arrays.js';
import { isBig } from '../../../model/instances/model.js';
import type { Problem } from '../../../model/instances/problem.js';
import type { ColoringSetup } from '../../../schemes/parts/coloring-setup.js';
import { arcsToBigRivals, unblockedItems } from '../../../schemes/thesis/packing-coloring.js';

/** How an item fares in Algorithm 9, given that it is in the sample R₀. The three chances sum to 1. */
export interface Fate {
  /** Dropped from R₀ by a medium or tiny blocking event. */
  blocked: number;
  /** In R₁, but dropped for having more than d arcs. */
  anomalous: number;
  /** In R₂. */
  colored: number;
}

/** Each supported item's fate, from the scheme's own steps run on every sample. */
export function fatesOf({ instance, x, support }: Problem, setup: ColoringSetup): Fate[] {
  const unblocked = unblockedItems(instance, setup);
  const arcRule = arcsToBigRivals(instance, setup);
  const fates = repeat(instance.n, 0).map((): Fate => ({ blocked: 0, anomalous: 0, colored: 0 }));
  subsetChances(support.map((item) => setup.rate * x[item])).forEach((chance, mask) => {
    const sample = subset(support, mask);
    const survivors = unblocked(sample);
    const arcsOf = arcRule(survivors);
    for (const item of sample) {
      const fate = !survivors.includes(item) ? 'blocked' : arcsOf(item).length > setup.d ? 'anomalous' : 'colored';
      fates[item][fate] += chance / (setup.rate * x[item]);
    }
  });
  return fates;
}

/** Lemma C.2: a sum of variables in [0, 1] with at most this mean reaches the threshold with at most this chance. */
const tailBound = (mean: number, threshold: number): number =>
  threshold > mean ? Math.min(1, ((Math.E * mean) / threshold) ** threshold) : 1;

/**
 * Lemma 5.1's bound on the chance to be blocked: its proof's three cases, summed over the item's rows. In a row, the
 * number of medium items sampled and ℓ times the size of the tiny ones each have mean at most αℓ/k.
 */
export function blockingBound({ instance }: Problem, setup: ColoringSetup, ell: number, item: number): number {
  const mean = setup.rate * ell;
  const twoMedium = tailBound(mean, 2);
  const overflow = mean * tailBound(mean, ell / 2 - 1) + tailBound(mean, ell - 1);
  return sum(
    instance.columns[item].rows.map((row) => {
      const { items, sizes, capacity } = instance.exact[row];
      const size = sizes[items.indexOf(item)];
      return isBig(size, capacity) ? 0 : twoMedium + (setup.isTiny(size, capacity) ? overflow : 0);
    }),
  );
}

/** Lemma 5.2's bound on the chance of more than d arcs, by Lemma C.1. Each row adds at most 2α/k to their mean. */
export function anomalyBound({ instance }: Problem, { rate, d }: ColoringSetup, item: number): number {
  const mean = 2 * rate * instance.columns[item].rows.length;
  return d + 1 > mean ? Math.exp(-mean) * ((Math.E * mean) / (d + 1)) ** (d + 1) : 1;
}
