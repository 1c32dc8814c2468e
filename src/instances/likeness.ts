import { groupBy } from '../math/arrays.js';
import { toText } from '../math/rational.js';
import { exactColumns } from './exact-rows.js';
import type { Problem } from './problem.js';

/** The support in classes of interchangeable items: the same sizes in the same rows, the same value and the same x. */
export function twinClasses({ instance, support, exactX }: Problem): number[][] {
  const columns = exactColumns(instance.n, instance.exact);
  return groupBy(support, (item) =>
    [
      toText(exactX[item]),
      toText(instance.exactValues[item]),
      ...columns[item].map(({ row, size }) => `${row}:${size}`),
    ].join(),
  );
}

/** The support in groups that look alike from close by: the same x and claim, and the same sizes in rows as long. */
export function lookAlikes({ instance, support, exactX }: Problem, claims: readonly number[]): number[][] {
  return groupBy(support, (item) => {
    const { rows, sizes } = instance.columns[item];
    const entries = rows.map((row, entry) => `${instance.rows[row].items.length}:${sizes[entry]}`);
    return [toText(exactX[item]), claims[item], ...entries.sort()].join();
  });
}
