import { BUDGETS } from '../budgets.js';
import type { Problem } from '../instances/problem.js';
import { withOrder } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { permutations, range } from '../math/arrays.js';
import { orderOf } from '../online/adversary.js';
import type { Random } from '../random/random.js';
import { choose } from '../random/random.js';
import { heightOf } from './climb.js';
import type { Objective } from './objective.js';
import { setupWork } from './objective.js';

/** The problem in each order of arrival of its support. Items that are never active come first. */
export function* allOrders(problem: Problem): Generator<Problem> {
  const { support, x } = problem;
  const idle = range(x.length).filter((item) => x[item] === 0);
  for (const order of permutations(support.length))
    yield withOrder(problem, [...idle, ...order.map((position) => support[position])]);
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
    const old = orderOf(worst.instance);
    const weakest = least.witness && 'item' in least.witness && random.bernoulli(0.2) ? least.witness.item : undefined;
    const moved = weakest ?? choose(random, start.support);
    const place = weakest !== undefined || random.bernoulli(0.4) ? old.length : random.integer(old.length);
    const problem = withOrder(
      start,
      random.bernoulli(0.05) ? random.shuffle(old) : old.filter((item) => item !== moved).toSpliced(place, 0, moved),
    );
    allowance.spend(setupWork(start));
    if (!objective.space.accepts(problem)) continue;
    const score = objective.score(problem, work, allowance, {
      kind: 'balance',
      item: place === old.length ? moved : (old.at(-1) as number),
    });
    if (heightOf(score, 0) <= heightOf(least, 0)) [worst, least] = [problem, score];
  }
  return { worst, tried };
}
