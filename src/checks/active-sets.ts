import { ascending } from '../core/math/arrays.js';
import { between, choose, type Random } from '../core/random/random.js';
import { outlineOf } from '../model/instances/model.js';
import type { Problem } from '../model/instances/problem.js';
import { oneOfEachBatch } from '../model/law/batch-law.js';
import { lawOf } from '../model/law/law-of.js';

/** A few items that are linked through their rows. */
function cluster({ instance, support, x }: Problem, random: Random, size: number): number[] {
  const { columns, exact } = outlineOf(instance);
  const items = [choose(random, support)];
  for (let attempt = 0; items.length < size && attempt < 4 * size; attempt++) {
    const { rows } = columns[choose(random, items)];
    const near =
      rows.length > 0 && random.bernoulli(0.9)
        ? exact[choose(random, rows)].items.filter((item) => x[item] > 0)
        : support;
    const item = choose(random, near);
    if (!items.includes(item)) items.push(item);
  }
  return items.sort(ascending);
}

/** Items in random order up to the first that no longer fits, or up to the one before it. */
function nearCapacity({ instance, support }: Problem, random: Random): number[] {
  const order = random.shuffle(support);
  let [fitting, overfull] = [0, order.length];
  while (overfull - fitting > 1) {
    const middle = (fitting + overfull) >> 1;
    if (instance.fits(order.slice(0, middle))) fitting = middle;
    else overfull = middle;
  }
  return order.slice(0, random.bernoulli(0.7) ? overfull : Math.max(1, fitting)).sort(ascending);
}

/**
 * The active set for one turn of a test that cannot try them all. The properties speak of every set, likely or
 * not, so the turns go round: R(x), a cluster, a set at capacity, a set of any density; and once, the whole support.
 */
function anySetFor(turn: number, problem: Problem, random: Random): readonly number[] {
  if (turn === 3) return problem.support;
  if (turn % 4 === 0) return lawOf(problem).draw(random);
  if (turn % 4 === 1) return cluster(problem, random, between(random, 2, 6));
  if (turn % 4 === 2) return nearCapacity(problem, random);
  const density = random.uniform();
  return problem.support.filter(() => random.bernoulli(density));
}

export const activeSetFor = (turn: number, problem: Problem, random: Random): readonly number[] =>
  oneOfEachBatch(problem.instance, anySetFor(turn, problem, random), random);
