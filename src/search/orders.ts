import { focusOf } from '../checks/registry.js';
import { BUDGETS } from '../core/budgets.js';
import type { Allowance } from '../core/math/allowance.js';
import type { Random } from '../core/random/random.js';
import { choose } from '../core/random/random.js';
import { arrivalsOf, arrivalsWith, inEveryOrder, withArrivals } from '../model/instances/arrivals.js';
import type { Problem } from '../model/instances/problem.js';
import { withInstance } from '../model/instances/problem.js';
import { orderOf } from '../model/online/adversary.js';
import { heightOf } from './climb.js';
import type { Objective } from './objective.js';
import { setupWork } from './objective.js';

/** The problem in each order of arrival of its support. */
export function* allOrders(problem: Problem): Generator<Problem> {
  for (const instance of inEveryOrder(problem.instance, problem.support)) yield withInstance(problem, instance);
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
    const old = arrivalsOf(worst.instance);
    const focus = focusOf(least.witness);
    const weakest = focus && random.bernoulli(0.2) ? focus.item : undefined;
    const item = weakest ?? choose(random, start.support);
    const own = arrivalsWith(worst.instance, item);
    const moved = own.length === 1 ? own[0] : choose(random, own.length > 0 ? own : old);
    const place = weakest !== undefined || random.bernoulli(0.4) ? old.length : random.integer(old.length);
    const arrivals = random.bernoulli(0.05)
      ? random.shuffle(old)
      : old.filter((other) => other !== moved).toSpliced(place, 0, moved);
    const problem = withInstance(start, withArrivals(worst.instance, arrivals));
    allowance.spend(setupWork(start));
    if (!objective.space.accepts(problem)) continue;
    const score = objective.score(problem, work, allowance, {
      kind: 'item',
      item: place === old.length ? item : (orderOf(worst.instance).at(-1) as number),
    });
    if (heightOf(score, 0) <= heightOf(least, 0)) [worst, least] = [problem, score];
  }
  return { worst, tried };
}
