import { repeat } from '../../core/math/arrays.js';
import type { Instance } from '../../model/instances/model.js';
import type { Marginals } from '../plugin/scheme.js';
import { InterferenceTotals } from './interference-totals.js';

/** The tangent to 1/(2L + 1) at L = k, where L totals the sizes of the other active items over the rows of j. */
export function tangentPoint(instance: Instance): Marginals {
  const m = 2 * instance.k + 1;
  const totals = new InterferenceTotals(instance);
  return (active) => {
    totals.clear(active);
    for (const item of active) totals.add(item, 1);
    const y = repeat(instance.n, 0);
    for (const item of active) y[item] = Math.max(0, 2 * m - 1 - 2 * totals.loadBeside(item)) / (m * m);
    return y;
  };
}
