import { maximum, repeat, sum } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import { choose, type Random } from '../../core/random/random.js';
import { sizeOf } from '../../model/instances/exact-rows.js';
import type { ExactRow, Knapsack } from '../../model/instances/model.js';
import { roundPairs } from '../parts/pair-rounding.js';
import { thinned } from '../parts/thinned.js';
import { defineScheme } from '../plugin/definition.js';
import type { ActiveSet, Output } from '../plugin/scheme.js';
import { slotShares } from './slot-shares.js';

/** The computed a·u can pass 1 by floating-point error, so u is scaled by this. */
const NEARLY_ONE = 1 - 1e-12;

/** Splits off a group of size from `excess` to 1/2, where `excess` is at most 1/4: one item, or a shortest prefix. */
function cut(items: ActiveSet, excess: bigint, { sizes }: ExactRow): [group: number[], rest: number[]] {
  const large = items.findIndex((item) => sizes[item] >= excess);
  if (large >= 0) return [[items[large]], items.toSpliced(large, 1)];
  let end = 0;
  for (let size = 0n; size < excess && end < items.length; end++) size += sizes[items[end]];
  return [items.slice(0, end), items.slice(end)];
}

/** For 1 < a(A) < 5/4: A less any one of three groups fits. Drop one, and thin the others down to y. */
function dropOneOfThree(active: ActiveSet, y: Output, excess: bigint, row: ExactRow, random: Random): number[] {
  const [first, others] = cut(active, excess, row);
  const groups = [first, ...cut(others, excess, row)];
  const spare = groups.map((group) => 1 - maximum(group.map((item) => y[item])));
  const dropped = random.pick(spare);
  return groups.flatMap((group, place) => {
    const stays = 1 - spare[place] / sum(spare);
    return place === dropped ? [] : group.filter((item) => random.bernoulli(y[item] / stays));
  });
}

/** For u in P: a feasible set that holds each item with chance 2u/3. */
function twoThirdsOf(u: (item: number) => number, active: ActiveSet, instance: Knapsack, random: Random): number[] {
  const [row] = instance.exact;
  const { whole, last } = roundPairs(active, u, instance.sizes, random);
  if (!last) return thinned(whole, 2 / 3, random);
  const { item, share } = last;
  const excess = sizeOf([...whole, item], row) - row.capacity;
  if (excess <= 0n) return thinned(random.bernoulli(share) ? [...whole, item] : whole, 2 / 3, random);
  if (share <= 1 / 2) return [whole, [item], []][random.pick([2, 2 * share, 1 - 2 * share])];
  const withLast = (group: number[]): number[] => (random.bernoulli(share) ? [...group, item] : group);
  return random.bernoulli(1 / 3) ? whole : withLast(choose(random, cut(whole, excess, row)));
}

const weightsOf = ({ sizes }: Knapsack): number[] => sizes.map((size) => (3 / 2) * size);

/**
 * `knapsack-slots` with one slot and weights 3a/2: y_j = (2/3) ∫₀^(3/2) e^(−u a_j x_j) Π_{i≠j} g_i(u) du.
 * Monotone and 0.5179-balanced for sizes at most 1/2. The proofs are in docs/theory/small-knapsacks.md.
 */
export const knapsackHalves = defineScheme({
  name: 'knapsack-halves',
  summary: 'Poisson copies, 3a/2 of each item, share one slot, for sizes at most 1/2',
  family: 'knapsack',
  domain: { sizeAtMost: 1 / 2 },
  output: 'point',
  claims: { balance: poissonShare(3 / 2), formula: '(1 − e^−1.5)/1.5', monotone: true },
  structure: { symmetric: true },
  prepare: (instance, x) => slotShares(1, weightsOf(instance), x),

  toSet: (instance) => (y, random, active) => {
    const [row] = instance.exact;
    const excess = sizeOf(active, row) - row.capacity;
    if (excess <= 0n) return active.filter((item) => random.bernoulli(y[item]));
    if (4n * excess < row.capacity) return dropOneOfThree(active, y, excess, row, random);
    const kept = twoThirdsOf((item) => (3 / 2) * NEARLY_ONE * y[item], active, instance, random);
    // On very many items the floating-point error could outgrow the margin.
    return instance.fits(kept) ? kept : [];
  },

  /** Every item gets exactly (1 − e^−λ)/λ, where λ = (3/2) a·x. */
  marginals: (instance, x) =>
    repeat(instance.n, poissonShare(sum(weightsOf(instance).map((weight, item) => weight * x[item])))),
});
