import { largerBig } from '../../core/math/arrays.js';
import { type Rational, ratio, ZERO } from '../../core/math/rational.js';
import type { Instance } from '../../model/instances/model.js';
import { perPoint } from '../plugin/per-point.js';

/** The largest size, in any row, of an item with x > 0. */
export const largestSize = perPoint(({ exact }: Instance, x): Rational => {
  const inRows = exact.map(({ items, sizes, capacity }) =>
    ratio(sizes.filter((_, place) => x[items[place]] > 0).reduce(largerBig, 0n), capacity),
  );
  return inRows.reduce((largest, size) => (size.gt(largest) ? size : largest), ZERO);
});
