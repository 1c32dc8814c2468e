import type { Allowance } from '../../core/math/allowance.js';
import { ascending, range } from '../../core/math/arrays.js';
import { sumBig } from '../../core/math/rational.js';
import { components } from '../instances/components.js';
import type { Heaviest, PricingOptions } from '../instances/constraint.js';
import { sumsAreSafe } from '../instances/fits.js';
import type { Instance } from '../instances/model.js';
import { searchKnapsack } from './knapsack-pricing.js';
import { searchPacking } from './packing-pricing.js';
import { Incumbent } from './pricing.js';

const MOST_STATES = 400_000;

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

/** The feasible set of the greatest total weight, exactly, or the best found within the allowance. */
export function heaviestSet(
  instance: Instance,
  weights: readonly bigint[],
  allowance: Allowance,
  options: PricingOptions = {},
): Heaviest {
  const candidates = range(instance.n).filter((item) => weights[item] > 0n && instance.fits([item]));
  return instance.constraint.heaviest(candidates, weights, allowance, options);
}

/** By a search of each connected part. */
export function heaviestInRows(
  instance: Instance,
  candidates: readonly number[],
  weights: readonly bigint[],
  allowance: Allowance,
  options: PricingOptions,
): Heaviest {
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
