import type { Allowance } from '../../core/math/allowance.js';
import { ascending, range, sum } from '../../core/math/arrays.js';
import { type Instance, outlineOf } from '../instances/model.js';
import { solveLp } from './glpk.js';
import { heaviestSet } from './heaviest-set.js';
import { cutsOf, keptAt, Timeline } from './timeline.js';

/** GLPK's best cover of a point by feasible sets. The point is in P_I when the least total weight is at most 1. */
export interface CoverHint {
  /** Every set that was generated. */
  readonly pool: readonly number[][];
  /** Those in the cover. */
  readonly used: readonly number[][];
  /** A total weight that certainly suffices, up to the rounding of a sum. */
  readonly total: number;
  readonly prices: readonly number[];
  /** Whether it stopped for lack of rounds, with improving sets still to add. */
  readonly isEarly?: boolean;
}

const PRICE_SCALE = 2 ** 30;
const MOST_ROUNDS = 80;
/** Handing even a tiny LP to GLPK takes about a tenth of a millisecond. */
const SOLVER_SETUP_WORK = 6000;

/** Greedy sets, each begun at a different item, to add many useful columns for one solve. */
function greedySets(instance: Instance, prices: readonly number[]): number[][] {
  const priced = range(instance.n).filter((item) => prices[item] > 1e-9);
  const density = outlineOf(instance).columns.map(({ sizes }, item) => prices[item] / (sum(sizes) + 1e-12));
  const order = priced.sort((left, right) => density[right] - density[left]);
  return order.slice(0, 60).map((first) => {
    const chosen = [first];
    for (const item of order) {
      if (item === first) continue;
      chosen.push(item);
      if (!instance.fits(chosen)) chosen.pop();
    }
    return chosen;
  });
}

function solveMaster(pool: readonly number[][], point: readonly number[], deadline: number): CoverHint | undefined {
  const holding = point.map((): number[] => []);
  pool.forEach((items, column) => {
    for (const item of items) holding[item].push(column);
  });
  const solution = solveLp(
    {
      direction: 'min',
      objective: pool.map(() => 1),
      rows: holding.map((columns, item) => ({
        columns,
        coefficients: columns.map(() => 1),
        relation: '>=',
        bound: point[item],
      })),
    },
    { deadline },
  );
  if (!solution) return undefined;
  const weights = solution.primal.map((weight) => Math.max(0, weight));
  // Whatever GLPK's tolerance left uncovered is covered by single items.
  const missing = holding.map((columns, item) =>
    Math.max(0, point[item] - sum(columns.map((column) => weights[column]))),
  );
  return {
    pool,
    used: pool.filter((_, column) => weights[column] > 0),
    total: sum(weights) + sum(missing),
    prices: solution.dual,
  };
}

/** Column generation in floating point, until the total is at most `enough` or no set improves it. Every item must fit alone. */
export function coverByLp(
  instance: Instance,
  point: readonly number[],
  enough: number,
  allowance: Allowance,
  rounds = MOST_ROUNDS,
): CoverHint | undefined {
  const everything = range(instance.n);
  const pool = new Map<string, number[]>();
  const add = (items: number[]): void => {
    for (const item of everything) {
      if (items.includes(item)) continue;
      items.push(item);
      if (!instance.fits(items)) items.pop();
    }
    pool.set(items.sort(ascending).join(), items);
  };
  for (const item of everything) add([item]);
  if (instance.constraint.isListed) {
    const timeline = new Timeline(instance);
    const schedule = timeline.schedule(timeline.hardestFirst(everything, point), point);
    for (const time of cutsOf(schedule)) add(keptAt(schedule, time));
  }

  for (let round = 1; ; round++) {
    const hint = solveMaster([...pool.values()], point, allowance.deadline);
    // The simplex takes about n pivots, each over n rows of columns that are about half full.
    allowance.spend(SOLVER_SETUP_WORK + (instance.n ** 2 * pool.size) / 2);
    if (!hint || hint.total <= enough || allowance.exhausted) return hint;
    if (round === rounds) return { ...hint, isEarly: rounds < MOST_ROUNDS };
    const priceOf = (items: readonly number[]): number => sum(items.map((item) => hint.prices[item]));
    const weights = hint.prices.map((price) => BigInt(Math.floor(Math.max(0, price) * PRICE_SCALE)));
    const above = BigInt(PRICE_SCALE + 256);
    const found = [
      heaviestSet(instance, weights, allowance.part(2e5), { above, hasty: true }).items,
      ...greedySets(instance, hint.prices),
    ];
    const improving = found.filter((items) => priceOf(items) > 1 + 2e-7);
    if (improving.length === 0)
      improving.push(heaviestSet(instance, weights, allowance.part(allowance.left / 4), { above }).items);
    if (improving[0].length === 0) return hint;
    // GLPK starts each solve from nothing, so columns far from entering are let go.
    if (pool.size > 4 * instance.n) {
      const idle = [...pool].sort(([, left], [, right]) => priceOf(right) - priceOf(left)).slice(3 * instance.n);
      for (const [key, items] of idle) if (!hint.used.includes(items)) pool.delete(key);
    }
    for (const items of improving) add(items);
  }
}
