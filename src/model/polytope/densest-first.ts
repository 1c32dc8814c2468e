import { divide, ONE, type Rational, ratio, ZERO } from '../../core/math/rational.js';
import type { ExactRow } from '../instances/model.js';

/**
 * Dantzig's optimum of the LP with one row: take the densest items whole, and the next in part. The items in `wanted`
 * gain and fit on their own. The point lies in the row exactly; among equally dense items the earlier come first.
 */
export function densestFirst(
  { items, sizes, capacity }: ExactRow,
  objective: readonly number[],
  wanted: readonly boolean[],
): Rational[] {
  const x = wanted.map((isWanted) => (isWanted ? ONE : ZERO));
  const densities = new Float64Array(items.length);
  const order: number[] = [];
  items.forEach((item, entry) => {
    if (!wanted[item] || sizes[entry] === 0n) return;
    densities[entry] = objective[item] / divide(sizes[entry], capacity);
    order.push(entry);
  });
  order.sort((left, right) => densities[right] - densities[left]);
  let room = capacity;
  for (const entry of order) {
    if (sizes[entry] <= room) room -= sizes[entry];
    else {
      x[items[entry]] = room > 0n ? ratio(room, sizes[entry]) : ZERO;
      room = 0n;
    }
  }
  return x;
}
