import { InputError } from '../../core/errors.js';
import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { ascending, range } from '../../core/math/arrays.js';
import {
  divide,
  fromDouble,
  isNegative,
  isPositive,
  ONE,
  type Rational,
  smaller,
  sumRationals,
  toNumber,
  ZERO,
} from '../../core/math/rational.js';
import { components } from '../instances/components.js';
import type { Inequality, Membership, WeightedSet } from '../instances/constraint.js';
import { filterRow, oversizedItems } from '../instances/exact-rows.js';
import type { Instance } from '../instances/model.js';
import { type CoverHint, coverByLp } from './column-generation.js';
import { type CoverColumn, ExactCover } from './exact-cover.js';
import { heaviestSet } from './heaviest-set.js';
import { cutsOff, liftedTo, reduced, smallInequality } from './inequality.js';
import { cutsOf, keptAt, Timeline } from './timeline.js';

const UNDECIDED: Membership = { verdict: 'undecided' };
/** The exact simplex keeps a dense square of this many rows. */
const MOST_EXACT_ITEMS = 400;
/** From this size on a first-fit schedule is tried first: it is quick, though its fractions are long. */
const LARGE = 80;
/** Up to this size an exact pivot costs less than GLPK's start from nothing, so GLPK gives only the first basis. */
const SMALL = 24;

const setColumn = (items: number[]): CoverColumn<number[]> => ({
  rows: items,
  entries: items.map(() => 1n),
  cost: 1n,
  tag: items,
});

function violatedRow({ n, exact }: Instance, point: readonly Rational[]): Inequality | undefined {
  for (const whole of exact) {
    const row = filterRow(whole, (item) => isPositive(point[item]));
    const inequality = { coefficients: row.sizes, bound: row.capacity };
    if (
      cutsOff(
        inequality,
        row.items.map((item) => point[item]),
      )
    )
      return reduced(liftedTo(n, row.items, inequality));
  }
  return undefined;
}

function insideBySchedule(instance: Instance, point: readonly Rational[]): Membership | undefined {
  const timeline = new Timeline(instance);
  // On this grid every sum of times is exact in doubles.
  const grid = 2n ** 44n;
  const roundedUp = point.map(({ n, d }) => divide((n * grid + d - 1n) / d, grid));
  const schedule = timeline.schedule(timeline.hardestFirst(range(instance.n), roundedUp), roundedUp);
  if (schedule.length > 1) return undefined;
  const cuts = cutsOf(schedule);
  const combination = cuts
    .slice(1)
    .map((end, index) => ({ weight: fromDouble(end - cuts[index]), items: keptAt(schedule, cuts[index]) }));
  return { verdict: 'inside', combination };
}

/** Finishes GLPK's search in exact arithmetic, which alone decides. */
function finishExactly(
  instance: Instance,
  point: readonly Rational[],
  hint: CoverHint | undefined,
  allowance: Allowance,
): Membership {
  const cover = new ExactCover(point, (item) => [item]);
  const isCovered = (): boolean => cover.cost.lte(ONE);
  let isProven = false;
  const heavierSet = (): CoverColumn<number[]> | undefined => {
    const above = cover.determinant;
    let heaviest = heaviestSet(instance, cover.prices, allowance.part(2e5), { above, hasty: true });
    if (heaviest.weight === above && !heaviest.proven)
      heaviest = heaviestSet(instance, cover.prices, allowance, { above });
    if (heaviest.weight > above) return setColumn(heaviest.items);
    isProven = heaviest.proven;
    return undefined;
  };
  cover.optimise((hint?.used ?? []).map(setColumn), allowance, isCovered);
  cover.generate((hint?.pool ?? []).map(setColumn), heavierSet, allowance, isCovered);
  if (isCovered())
    return { verdict: 'inside', combination: cover.solution.map(({ weight, tag }) => ({ weight, items: tag })) };
  if (!isProven) return UNDECIDED;
  const { prices, determinant } = cover;
  const direction = prices.map((price) => divide(price, determinant));
  const simpler = smallInequality(instance, direction, point, allowance.part(WORK_SECOND));
  const exact = reduced({ coefficients: prices, bound: determinant });
  return { verdict: 'outside', inequality: simpler && simpler.bound < exact.bound ? simpler : exact };
}

/** Membership on a connected instance, for a point in (0, 1] on items that each fit. The weights sum to at most 1. */
export function connectedMembership(
  instance: Instance,
  point: readonly Rational[],
  allowance: Allowance,
  known?: CoverHint,
): Membership {
  const { constraint } = instance;
  const row = constraint.isListed ? violatedRow(instance, point) : undefined;
  const direct = !row && constraint.directMembership(point);
  if (direct) return direct;
  const byRow: Membership | undefined = row && { verdict: 'outside', inequality: row };
  const quick = constraint.isListed && instance.n >= LARGE ? (byRow ?? insideBySchedule(instance, point)) : undefined;
  if (quick || instance.n > MOST_EXACT_ITEMS) return quick ?? UNDECIDED;
  const hint =
    known ??
    coverByLp(
      instance,
      point.map(toNumber),
      1 - 1e-9,
      allowance.part(allowance.left / 3),
      instance.n <= SMALL ? 1 : undefined,
    );
  if (hint && !hint.isEarly && hint.total > 1 - 1e-9) {
    const inequality = smallInequality(instance, hint.prices, point, allowance.part(allowance.left / 4));
    if (inequality && !(row && row.bound < inequality.bound)) return { verdict: 'outside', inequality };
  }
  if (byRow && !hint?.isEarly) return byRow;
  const exact = finishExactly(instance, point, hint, allowance);
  return row && byRow && (exact.verdict !== 'outside' || row.bound < exact.inequality.bound) ? byRow : exact;
}

/** Runs the combinations of disjoint parts side by side, as one whose weights sum to 1. */
function sideBySide(parts: readonly (readonly WeightedSet[])[]): WeightedSet[] {
  const queues = parts.map((part) => [
    { weight: ONE.sub(sumRationals(part.map(({ weight }) => weight))), items: [] },
    ...part,
  ]);
  const merged: WeightedSet[] = [];
  for (let left = ONE; isPositive(left); ) {
    for (const queue of queues) while (queue[queue.length - 1].weight.equals(ZERO)) queue.pop();
    const heads = queues.map((queue) => queue.pop() as WeightedSet);
    const weight = heads.map((head) => head.weight).reduce(smaller, left);
    merged.push({ weight, items: heads.flatMap(({ items }) => items).sort(ascending) });
    for (const [part, head] of heads.entries())
      queues[part].push({ weight: head.weight.sub(weight), items: head.items });
    left = left.sub(weight);
  }
  return merged;
}

/** Whether a point is in the integral polytope, exactly and with a certificate. Past the allowance it is undecided. */
export function membership(
  instance: Instance,
  point: readonly Rational[],
  allowance = new Allowance(30 * WORK_SECOND),
): Membership {
  const { n } = instance;
  if (point.length !== n)
    throw new InputError(`the point has ${point.length} coordinates, but the instance has ${n} items`);
  const oversized = oversizedItems(instance);
  for (const [item, value] of point.entries()) {
    const bound = isNegative(value) || oversized.has(item) ? 0n : 1n;
    const inequality = { coefficients: [isNegative(value) ? -1n : 1n], bound };
    if (cutsOff(inequality, [value])) return { verdict: 'outside', inequality: liftedTo(n, [item], inequality) };
  }
  const parts: WeightedSet[][] = [];
  let decided = true;
  for (const items of components(
    instance,
    range(n).filter((item) => isPositive(point[item])),
  )) {
    if (instance.fits(items)) {
      parts.push([{ weight: ONE, items }]);
      continue;
    }
    const part = connectedMembership(
      instance.restrictedTo(items),
      items.map((item) => point[item]),
      allowance,
    );
    if (part.verdict === 'outside') return { verdict: 'outside', inequality: liftedTo(n, items, part.inequality) };
    if (part.verdict === 'undecided') decided = false;
    else
      parts.push(
        part.combination.map((set) => ({ weight: set.weight, items: set.items.map((position) => items[position]) })),
      );
  }
  return decided ? { verdict: 'inside', combination: sideBySide(parts) } : UNDECIDED;
}
