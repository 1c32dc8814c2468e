import type { Allowance } from '../../core/math/allowance.js';
import { ascending, compareBig, range } from '../../core/math/arrays.js';
import { sumBig } from '../../core/math/rational.js';
import { components } from '../instances/components.js';
import { GrowingSet, sumsAreSafe } from '../instances/fits.js';
import { type Instance, outlineOf } from '../instances/model.js';
import { searchKnapsack } from './knapsack-pricing.js';
import { searchPacking } from './packing-pricing.js';
import { type Heaviest, Incumbent } from './pricing.js';

const MOST_STATES = 400_000;

export interface PricingOptions {
  /** Look only for a set heavier than this. If there is none, the result has this weight and no items. */
  readonly above?: bigint;
  /** Search a knapsack narrowly, for a good set and no proof. */
  readonly hasty?: boolean;
}

function heaviestIn(
  instance: Instance,
  group: number[],
  weights: readonly bigint[],
  allowance: Allowance,
  options: PricingOptions,
): Heaviest {
  const best = new Incumbent(weights, allowance, options.above ?? 0n);
  const [row, ...otherRows] = instance.exact;
  const proven =
    row && otherRows.length === 0 && sumsAreSafe(row)
      ? searchKnapsack(row, group, best, options.hasty ? 100 : MOST_STATES)
      : searchPacking(instance, group, best);
  return { items: best.items.sort(ascending), weight: best.weight, proven };
}

/** On a matroid, the greedy set is the heaviest. */
function greedySet(instance: Instance, candidates: number[], weights: readonly bigint[], above = 0n): Heaviest {
  const set = new GrowingSet(instance);
  for (const item of candidates.sort((left, right) => compareBig(weights[right], weights[left])))
    if (set.hasRoomFor(item)) set.add(item);
  const weight = sumBig(set.items.map((item) => weights[item]));
  return {
    ...(weight > above ? { items: set.items.sort(ascending), weight } : { items: [], weight: above }),
    proven: true,
  };
}

/** The feasible set of the greatest total weight, exactly, or the best found within the allowance. */
export function heaviestSet(
  instance: Instance,
  weights: readonly bigint[],
  allowance: Allowance,
  options: PricingOptions = {},
): Heaviest {
  const candidates = range(instance.n).filter((item) => weights[item] > 0n && instance.fits([item]));
  if (instance.family === 'matroid') {
    allowance.spend(10 * instance.n * outlineOf(instance).k);
    return greedySet(instance, candidates, weights, options.above);
  }
  const groups = components(instance, candidates);
  if (groups.length === 1) return heaviestIn(instance, groups[0], weights, allowance, options);
  const parts = groups.map(
    (items): Heaviest =>
      instance.fits(items)
        ? { items, weight: sumBig(items.map((item) => weights[item])), proven: true }
        : heaviestIn(instance, items, weights, allowance, { hasty: options.hasty }),
  );
  const weight = sumBig(parts.map((part) => part.weight));
  const proven = parts.every((part) => part.proven);
  const { above = 0n } = options;
  return weight > above
    ? { items: parts.flatMap(({ items }) => items).sort(ascending), weight, proven }
    : { items: [], weight: above, proven };
}
