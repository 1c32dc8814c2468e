import { groupBy } from '../../core/math/arrays.js';
import { toText } from '../../core/math/rational.js';
import { batchNumbers } from './batches.js';
import { exactColumns } from './exact-rows.js';
import { type Instance, outlineOf } from './model.js';
import type { Problem } from './problem.js';

/** By item, a text that it shares only with items for which it can be swapped in the constraint. */
export const copyKeysOf = (instance: Instance): readonly string[] =>
  instance.outline?.copyKeys() ??
  exactColumns(instance.n, instance.exact).map((column) => column.map(({ row, size }) => `${row}:${size}`).join());

/** The support in classes of interchangeable items: the same sizes in the same rows, the same value and x, and one batch or none. */
export function twinClasses({ instance, support, exactX }: Problem): number[][] {
  const keys = copyKeysOf(instance);
  const { n, batches = [] } = instance;
  const numbers = batchNumbers(n, batches);
  const batchOf = (item: number): number => (batches[numbers[item]]?.length > 1 ? numbers[item] : -1);
  return groupBy(support, (item) =>
    [toText(exactX[item]), toText(instance.exactValues[item]), batchOf(item), keys[item]].join(),
  );
}

/** The support in groups that look alike from close by: the same x and claim, and the same sizes in rows as long. */
export function lookAlikes({ instance, support, exactX }: Problem, claims: readonly number[]): number[][] {
  const outline = outlineOf(instance);
  return groupBy(support, (item) => {
    const { rows, sizes } = outline.columns[item];
    const entries = rows.map((row, entry) => `${outline.rows[row].items.length}:${sizes[entry]}`);
    return [toText(exactX[item]), claims[item], ...entries.sort()].join();
  });
}
