// What a prophet earns, in doubles: the best feasible subset of each active set, and the mean of that.

import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { range, sum } from '../../core/math/arrays.js';
import { overCommonDenominator } from '../../core/math/rational.js';
import { uniformRank } from '../../measure/bounds/expected-optimum.js';
import { OfflineEarnings } from '../../measure/bounds/offline-earnings.js';
import { components } from '../../model/instances/components.js';
import type { Batches, Instance } from '../../model/instances/model.js';
import { type Problem, restrictProblem } from '../../model/instances/problem.js';
import { byBatch } from '../../model/law/batch-law.js';
import { lawOf } from '../../model/law/law-of.js';
import { heaviestSet } from '../../model/polytope/heaviest-set.js';
import { Untestable } from '../../schemes/plugin/obstacle.js';

const MOST_SET_WORK = 0.05 * WORK_SECOND;
const MOST_REMEMBERED_SETS = 20_000;
/** Of testing one item of one set, and of setting up a search for the heaviest. */
const WORK = { item: 6, search: 300 };

export function bestValueFinder(instance: Instance): (active: readonly number[], allowance: Allowance) => number {
  const valueOn = (items: readonly number[]): number => sum(items.map((item) => instance.values[item]));
  let numerators: readonly bigint[] | undefined;
  const known = new Map<string, number>();
  return (active, allowance) => {
    allowance.spend(WORK.item * active.length);
    if (instance.fits(active)) return valueOn(active);
    const key = active.join();
    const remembered = known.get(key);
    if (remembered !== undefined) return remembered;
    numerators ??= overCommonDenominator(instance.exactValues).numerators;
    const weights = numerators.map(() => 0n);
    for (const item of active) weights[item] = numerators[item];
    allowance.spend(WORK.search + WORK.item * instance.n);
    const { items, proven } = heaviestSet(instance, weights, new Allowance(MOST_SET_WORK, Infinity, allowance));
    if (!proven)
      throw new Untestable({
        cause: 'out-of-reach',
        message: `the prophet's choice among ${active.length} active items was not found within the budget`,
      });
    if (known.size < MOST_REMEMBERED_SETS) known.set(key, valueOn(items));
    return valueOn(items);
  };
}

/** Where any `rank` items fit and no more: an item is taken when fewer than that of the more valuable ones are active. */
function byRank({ instance: { values }, x }: Problem, batches: Batches, rank: number): number {
  const ranked = batches
    .flatMap((items, batch) => items.map((item) => ({ item, batch })))
    .sort((left, right) => values[right.item] - values[left.item]);
  const ahead = batches.map(() => 0);
  let total = 0;
  for (const { item, batch } of ranked) {
    const counts = range(rank).map((count) => Number(count === 0));
    for (const [other, chance] of ahead.entries())
      for (let count = rank - 1; other !== batch && count >= 0; count--)
        counts[count] += chance * ((counts[count - 1] ?? 0) - counts[count]);
    total += values[item] * x[item] * sum(counts);
    ahead[batch] += x[item];
  }
  return total;
}

/** How many active sets these batches have, were no item sure. */
export const choicesAmong = (batches: Batches): number =>
  batches.reduce((count, { length }) => count * (length + 1), 1);

const MOST_LISTED_SETS = 2 ** 18;

function onConnected(problem: Problem, items: readonly number[], allowance: Allowance): number | undefined {
  const { instance, x } = problem;
  const prices = x.map((share, item) => share * instance.values[item]);
  if (instance.fits(items)) return sum(items.map((item) => prices[item]));
  const batches = byBatch(instance, items);
  const sets = choicesAmong(batches);
  const listing = WORK.item * sets * batches.length;
  // Finding the rank takes a test of each pair of items.
  const ranking = WORK.search * items.length + WORK.item * items.length ** 2;
  if (ranking < listing) {
    const rank = uniformRank(restrictProblem(problem, items));
    allowance.spend(ranking + (rank ?? 0) * items.length * batches.length);
    if (rank !== undefined) return byRank(problem, batches, rank);
  }
  if (sets > MOST_LISTED_SETS || listing > allowance.left) return undefined;
  allowance.spend(listing);
  const factors = batches.map((members) => ({ items: members, isBatch: true }));
  return new OfflineEarnings(instance, factors, sets).at(Float64Array.from(x), Float64Array.from(prices), 0);
}

/** Undefined where the allowance does not reach. */
export function prophetValue(problem: Problem, allowance: Allowance): number | undefined {
  const { instance, support } = problem;
  const law = lawOf(problem);
  let total = 0;
  if (!law.hasIndependentBatches) {
    const bestValueOf = bestValueFinder(instance);
    const isFinished = law.everySet((active, chance) => {
      total += chance * bestValueOf(active, allowance);
      return !allowance.exhausted;
    });
    return isFinished ? total : undefined;
  }
  for (const items of components(instance, support)) {
    const part = onConnected(problem, items, allowance);
    if (part === undefined) return undefined;
    total += part;
  }
  return total;
}
