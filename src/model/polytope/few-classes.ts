// Items with the same sizes in the same rows and the same coordinate can be swapped. Averaging over those swaps shows
// that a point is covered by feasible sets just when each class's total is covered by their counts. That LP has one row
// a class, however many items there are.

import type { Allowance } from '../../core/math/allowance.js';
import { groupBy, range, repeat } from '../../core/math/arrays.js';
import { ONE, type Rational, ratio, toText } from '../../core/math/rational.js';
import type { Inequality } from '../instances/constraint.js';
import { copyKeysOf } from '../instances/likeness.js';
import type { Instance } from '../instances/model.js';
import { type CoverColumn, ExactCover } from './exact-cover.js';
import { heaviestSet } from './heaviest-set.js';
import { reduced } from './inequality.js';

const MOST_CLASSES = 16;

/**
 * For a point in (0, 1] on items that each fit: `inside`, or an inequality that cuts it off. Exact. Undefined if the
 * items are neither few nor alike, or the allowance ends.
 */
export function judgeByClasses(
  instance: Instance,
  point: readonly Rational[],
  allowance: Allowance,
): 'inside' | Inequality | undefined {
  const { n } = instance;
  const keys = copyKeysOf(instance);
  const classes = groupBy(range(n), (item) => `${toText(point[item])} ${keys[item]}`);
  if (classes.length > MOST_CLASSES) return undefined;
  const classOf = repeat(n, 0);
  for (const [index, items] of classes.entries()) for (const item of items) classOf[item] = index;
  const totals = classes.map((items) => point[items[0]].mul(ratio(items.length)));
  const cover = new ExactCover(totals, () => undefined);
  const isCovered = (): boolean => cover.cost.lte(ONE);
  let cut: Inequality | undefined;
  const heavierSet = (): CoverColumn<undefined> | undefined => {
    const [coefficients, bound] = [classOf.map((index) => cover.prices[index]), cover.determinant];
    const { items, weight, proven } = heaviestSet(instance, coefficients, allowance, { above: bound });
    if (weight === bound) {
      cut = proven ? reduced({ coefficients, bound }) : undefined;
      return undefined;
    }
    const taken = groupBy(items, (item) => classOf[item]);
    return { rows: taken.map(([item]) => classOf[item]), entries: taken.map(({ length }) => BigInt(length)), cost: 1n };
  };
  cover.generate([], heavierSet, allowance, isCovered);
  return isCovered() ? 'inside' : cut;
}
