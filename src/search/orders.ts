import { focusOf } from '../checks/registry.js';
import { BUDGETS } from '../core/budgets.js';
import type { Allowance } from '../core/math/allowance.js';
import type { Random } from '../core/random/random.js';
import { choose } from '../core/random/random.js';
import { arrivalsOf, arrivalsWith, withArrivals, withBatchOrder } from '../model/instances/arrivals.js';
import { batchesInOrder } from '../model/instances/batches.js';
import type { Instance } from '../model/instances/model.js';
import type { Problem } from '../model/instances/problem.js';
import { withInstance } from '../model/instances/problem.js';
import { orderOf } from '../model/online/adversary.js';
import { heightOf } from './climb.js';
import type { Objective } from './objective.js';
import { setupWork } from './objective.js';

/** Shares of the climb's moves. An item that comes last meets the most rivals, and the first has the least `time`. */
const CHANCES = { weakest: 0.2, idle: 0.25, insideBatch: 0.3, shuffle: 0.05, last: 0.45, first: 0.15 };

/** Moves one arrival, or shuffles them all, or shuffles a batch. `item` is the one most likely to have lost by that. */
function nearbyOrder(
  { instance, support }: Problem,
  random: Random,
  weakest?: number,
): { moved: Instance; item: number } {
  const item = weakest !== undefined && random.bernoulli(CHANCES.weakest) ? weakest : choose(random, support);
  const batch = batchesInOrder(instance).find((items) => items.includes(item)) as readonly number[];
  if (batch.length > 1 && random.bernoulli(CHANCES.insideBatch))
    return { moved: withBatchOrder(instance, random.shuffle(batch)), item };
  const old = arrivalsOf(instance);
  const own = arrivalsWith(instance, item);
  const arrival = choose(random, own.length === 0 || random.bernoulli(CHANCES.idle) ? old : own);
  const places = [old.length, 0, random.integer(old.length)];
  const place = places[random.pick([CHANCES.last, CHANCES.first, 1 - CHANCES.last - CHANCES.first])];
  const arrivals = random.bernoulli(CHANCES.shuffle)
    ? random.shuffle(old)
    : old.filter((other) => other !== arrival).toSpliced(place, 0, arrival);
  const moved = withArrivals(instance, arrivals);
  const last = orderOf(moved).findLast((other) => support.includes(other)) as number;
  return { moved, item: place === 0 ? item : last };
}

/** The order of least slack that a local search finds, and how many it read. The instance and x stay exactly as they are. */
export function climbOrders(
  objective: Objective,
  start: Problem,
  random: Random,
  allowance: Allowance,
): { worst: Problem; tried: number } {
  const work = Math.max(4 * BUDGETS.climb.score, 4 * setupWork(start));
  let [worst, tried] = [start, 0];
  let least = objective.score(start, work, allowance);
  for (; !allowance.exhausted && !(least.violated && least.noise === 0); tried++) {
    const { moved, item } = nearbyOrder(worst, random, focusOf(least.witness)?.item);
    const problem = withInstance(start, moved);
    allowance.spend(setupWork(start));
    if (!objective.space.accepts(problem)) continue;
    const score = objective.score(problem, work, allowance, { kind: 'item', item });
    if (heightOf(score, 0) <= heightOf(least, 0)) [worst, least] = [problem, score];
  }
  return { worst, tried };
}
