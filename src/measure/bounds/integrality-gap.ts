import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { compareBig, range } from '../../core/math/arrays.js';
import { exactly, type Figure } from '../../core/math/figure.js';
import { dot, ONE, overCommonDenominator, type Rational, ratio, toNumber, ZERO } from '../../core/math/rational.js';
import { batchRows } from '../../model/instances/batches.js';
import { filterRow, oversizedItems } from '../../model/instances/exact-rows.js';
import type { Instance, Relaxation } from '../../model/instances/model.js';
import { constraintsOf } from '../../model/instances/problem.js';
import { ExactCover } from '../../model/polytope/exact-cover.js';
import { heaviestSet } from '../../model/polytope/heaviest-set.js';
import { lpOptimum } from '../../model/polytope/relaxation.js';

const MOST_EXACT_ITEMS = 300;

/** The LP's exact optimum, from its dual: cover the values by rows and by single items. */
function exactLpValue(instance: Instance, relaxation: Relaxation, allowance: Allowance): Rational | undefined {
  const oversized = oversizedItems(instance);
  const values = instance.exactValues.map((value, item) => (oversized.has(item) ? ZERO : value));
  const rows = constraintsOf(instance, relaxation)
    .map((row) => filterRow(row, (item) => !oversized.has(item)))
    .filter(({ items }, index) => items.length > 1 || index === 0);
  if (rows.length === 1 && instance.exact[0].items.length === instance.n) {
    const [{ items, sizes, capacity }] = rows;
    const { numerators, denominator } = overCommonDenominator(values);
    let [room, total] = [capacity, 0n];
    const densestFirst = range(items.length)
      .filter((entry) => numerators[items[entry]] > 0n)
      .sort((left, right) =>
        compareBig(numerators[items[right]] * sizes[left], numerators[items[left]] * sizes[right]),
      );
    for (const entry of densestFirst) {
      if (sizes[entry] > room)
        return ratio(total * sizes[entry] + numerators[items[entry]] * room, denominator * sizes[entry]);
      room -= sizes[entry];
      total += numerators[items[entry]];
    }
    return ratio(total, denominator);
  }
  if (instance.n > MOST_EXACT_ITEMS) return undefined;
  const cover = new ExactCover(values, () => undefined);
  const singles = range(instance.n).map((item) => ({ rows: [item], entries: [1n], cost: 1n }));
  return cover.optimise(
    [...rows.map(({ items, sizes, capacity }) => ({ rows: items, entries: sizes, cost: capacity })), ...singles],
    allowance,
  )
    ? cover.cost
    : undefined;
}

export function lpValue(
  instance: Instance,
  relaxation: Relaxation = 'natural',
  allowance = new Allowance(WORK_SECOND),
): Figure {
  const { isIntegral, isListed } = instance.constraint;
  if (isIntegral || (relaxation === 'integral' && batchRows(instance).length === 0))
    return integerOptimum(instance, allowance);
  const exact = isListed && relaxation !== 'integral' && exactLpValue(instance, relaxation, allowance);
  if (exact) return exactly(exact);
  const { x, upperBound } = lpOptimum(instance, relaxation, { deadline: allowance.deadline });
  const lower = toNumber(dot(instance.exactValues, x));
  return { lower, upper: Math.max(lower, upperBound) * (1 + 1e-12) };
}

/** The best value of a feasible set. Unless it is proven, its upper end is infinite. */
export function integerOptimum(instance: Instance, allowance = new Allowance(2 * WORK_SECOND)): Figure {
  const { numerators, denominator } = overCommonDenominator(instance.exactValues);
  const { weight, proven } = heaviestSet(instance, numerators, allowance);
  const found = ratio(weight, denominator);
  return proven ? exactly(found) : { lower: toNumber(found), upper: Infinity };
}

/** The LP's optimum over the best feasible set's, for the instance's values. */
export function integralityGap(
  instance: Instance,
  relaxation: Relaxation = 'natural',
  optimum = integerOptimum(instance),
  lp = lpValue(instance, relaxation),
): Figure {
  if (lp.upper === 0) return exactly(ONE);
  if (lp.exact && optimum.exact) return exactly(lp.exact.div(optimum.exact));
  return { lower: Math.max(1, lp.lower / optimum.upper), upper: lp.upper / optimum.lower };
}
