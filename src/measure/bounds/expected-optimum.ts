import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { range, sum } from '../../core/math/arrays.js';
import { dot, overCommonDenominator, type Rational, ratio, sumBig } from '../../core/math/rational.js';
import { twinClasses } from '../../model/instances/likeness.js';
import { hasUnitSizes, outlineOf } from '../../model/instances/model.js';
import { rivalsOf } from '../../model/instances/packing-system.js';
import type { Problem } from '../../model/instances/problem.js';
import type { Law } from '../../model/law/law.js';
import { lawOf } from '../../model/law/law-of.js';
import { heaviestSet } from '../../model/polytope/heaviest-set.js';

/** 20 distinct items, or many more that repeat. */
const MOST_STATES = 2 ** 20;
/** Of the result's denominator: reducing a longer fraction takes too long. */
const MOST_BITS = 150_000;
const MOST_WORDS = 3e8;
const MOST_LISTED_SETS = 2 ** 16;

const bitsOf = (values: readonly Rational[]): number => sum(values.map(({ d }) => d.toString(2).length));

/** The r for which any r items fit and no r + 1 do, as in a class-k knapsack or a projective plane. */
export function uniformRank({ instance }: Problem): number | undefined {
  if (!instance.constraint.isListed) return undefined;
  const { n, exact, rows } = instance;
  const items = range(n);
  if (rows.length > 1 && hasUnitSizes(instance))
    return items.every((item) => rivalsOf(instance, item).length === n - 1) ? 1 : undefined;
  if (rows.length > 1)
    return n <= 300 && items.every((item) => range(item).every((other) => !instance.fits([other, item])))
      ? 1
      : undefined;
  // Deleting items from a connected matroid can leave others in no row.
  if (exact[0].items.length < n) return undefined;
  const sizes = exact[0].sizes.toSorted((left, right) => (left < right ? -1 : 1));
  let rank = 0;
  for (let room = exact[0].capacity; rank < n && sizes[rank] <= room; rank++) room -= sizes[rank];
  return sumBig(sizes.slice(n - rank)) <= exact[0].capacity ? rank : undefined;
}

/** An item is in the optimum when fewer than r more valuable ones are active. */
function byRank({ instance, exactX }: Problem, rank: number): Rational {
  const { numerators: values, denominator } = overCommonDenominator(instance.exactValues);
  let masses = range(rank).map((count): bigint => (count === 0 ? 1n : 0n));
  let [total, scale] = [0n, 1n];
  for (const item of range(instance.n).sort((left, right) => (values[left] > values[right] ? -1 : 1))) {
    const { n: on, d: all } = exactX[item];
    total = total * all + values[item] * on * sumBig(masses);
    scale *= all;
    masses = masses.map((mass, count, old) => mass * (all - on) + (count > 0 ? old[count - 1] * on : 0n));
  }
  return ratio(total, scale * denominator);
}

/** The masses of min(most, Binomial(count, x)), over d^count. */
function cappedMasses(count: number, most: number, { n: on, d: all }: Rational): bigint[] {
  let ways = 1n;
  const masses = range(most).map((active) => {
    if (active > 0) ways = (ways * BigInt(count - active + 1)) / BigInt(active);
    return ways * on ** BigInt(active) * (all - on) ** BigInt(count - active);
  });
  return [...masses, all ** BigInt(count) - sumBig(masses)];
}

/** The optimum for every vector of counts of interchangeable items, then its mean, one class at a time. */
function byCounts(problem: Problem): Rational | undefined {
  const { instance, exactX } = problem;
  const classes = twinClasses(problem).map((members) => {
    const fitting = Math.min(
      members.length,
      ...outlineOf(instance).columns[members[0]].sizes.map((size) => Math.floor(1 / size + 1e-9)),
    );
    return { members, most: fitting };
  });
  const states = classes.reduce((product, { most }) => product * (most + 1), 1);
  if (states > MOST_STATES || (states * bitsOf(exactX)) / 64 / classes.length > MOST_WORDS) return undefined;
  const { numerators: values, denominator } = overCommonDenominator(instance.exactValues);
  const strides = classes.map((_, index) =>
    classes.slice(0, index).reduce((product, { most }) => product * (most + 1), 1),
  );
  const counts = classes.map(() => 0);
  const fits = new Uint8Array(states).fill(1, 0, 1);
  let best = [0n];
  for (let state = 1; state < states; state++) {
    let raised = 0;
    while (counts[raised] === classes[raised].most) counts[raised++] = 0;
    counts[raised]++;
    let [optimum, mayFit] = [0n, true];
    for (let index = raised; index < classes.length; index++) {
      if (counts[index] === 0) continue;
      mayFit &&= fits[state - strides[index]] === 1;
      if (best[state - strides[index]] > optimum) optimum = best[state - strides[index]];
    }
    fits[state] = Number(
      mayFit && instance.fits(classes.flatMap(({ members }, index) => members.slice(0, counts[index]))),
    );
    best.push(fits[state] ? best[state - strides[raised]] + values[classes[raised].members[0]] : optimum);
  }
  let scale = denominator;
  for (const { members, most } of classes) {
    const masses = cappedMasses(members.length, most, exactX[members[0]]);
    const finer = best;
    best = range(finer.length / masses.length).map((rest) =>
      masses.reduce((total, mass, count) => total + mass * finer[rest * masses.length + count], 0n),
    );
    scale *= exactX[members[0]].d ** BigInt(members.length);
  }
  return ratio(best[0], scale);
}

/** Under any law: the best subset of each active set. */
function byListing({ instance }: Problem, law: Law): Rational | undefined {
  if (law.extent().sets > MOST_LISTED_SETS) return undefined;
  const { numerators: values, denominator } = overCommonDenominator(instance.exactValues);
  const sets = law.exactSets();
  const allowance = new Allowance(2 * WORK_SECOND);
  const optima: Rational[] = [];
  for (const { active } of sets) {
    const weights = values.map((value, item) => (active.includes(item) ? value : 0n));
    const { weight, proven } = heaviestSet(instance, weights, allowance);
    if (!proven) return undefined;
    optima.push(ratio(weight, denominator));
  }
  return dot(
    optima,
    sets.map(({ chance }) => chance),
  );
}

/** E[the best value of a feasible subset of the active set] on a connected problem with positive x, or undefined if out of reach. */
export function expectedOptimum(problem: Problem): Rational | undefined {
  const { instance, exactX } = problem;
  if (instance.fits(problem.support)) return dot(instance.exactValues, exactX);
  const bits = bitsOf(exactX);
  if (bits > MOST_BITS) return undefined;
  const law = lawOf(problem);
  if (!law.isIndependent) return byListing(problem, law);
  const rank = uniformRank(problem);
  return rank !== undefined && (rank * instance.n * bits) / 64 <= MOST_WORDS
    ? byRank(problem, rank)
    : byCounts(problem);
}
