import { ascending, compareBig, range } from '../../../core/math/arrays.js';
import { overCommonDenominator, type Rational, ratio } from '../../../core/math/rational.js';
import type { Instance } from '../../instances/model.js';

/** Of all the sets together. */
const MOST_ENTRIES = 5_000_000n;

/** An order in which each row's items stand together, if the rows are nested. They go by rank, so outermost last. */
function intervalOrder({ n, columns, rows }: Instance): number[] | undefined {
  const paths = columns.map((column) => column.rows.toReversed());
  const order = range(n).sort((left, right) => {
    const depth = paths[left].findIndex((row, level) => row !== paths[right][level]);
    return depth < 0 ? paths[left].length - paths[right].length : paths[left][depth] - (paths[right][depth] ?? -1);
  });
  const placeOf = new Map(order.map((item, place) => [item, place]));
  const isInterval = (items: readonly number[]): boolean =>
    items
      .map((item) => placeOf.get(item) as number)
      .sort(ascending)
      .every((place, step, [first]) => place === first + step);
  return rows.every(({ items }) => isInterval(items)) ? order : undefined;
}

/**
 * A positive point of a laminar matroid's polytope as a mixture of independent sets, by systematic sampling. Lay the
 * items end to end, and take those at u, u + 1, u + 2, ... An interval of length at most r then gives at most r items.
 */
export function systematicSets(
  matroid: Instance,
  point: readonly Rational[],
): { weight: Rational; items: number[] }[] | undefined {
  const order = intervalOrder(matroid);
  if (!order) return undefined;
  const { numerators, denominator: unit } = overCommonDenominator(point);
  const starts = [0n];
  for (const [place, item] of order.entries()) starts.push(starts[place] + numerators[item]);
  const cuts = [...new Set(starts.map((start) => start % unit))].sort(compareBig);
  if (BigInt(cuts.length) * (starts[order.length] / unit) > MOST_ENTRIES) return undefined;
  const sets = cuts.map((cut, index) => ({
    weight: ratio((cuts[index + 1] ?? unit) - cut, unit),
    items: [] as number[],
  }));
  // Going round and round the cuts, each item takes those that its length covers.
  let [index, reached] = [0, 0n];
  for (const [place, item] of order.entries()) {
    for (; reached < starts[place + 1]; index = (index + 1) % cuts.length) {
      sets[index].items.push(item);
      reached += (cuts[index + 1] ?? unit) - cuts[index];
    }
  }
  return sets;
}
