import { range, repeat, subset, subsetChances } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import { sizeOf } from '../../model/instances/exact-rows.js';
import type { ExactRow } from '../../model/instances/model.js';
import { perSet } from '../parts/per-set.js';
import { defineScheme } from '../plugin/definition.js';
import { Clocks, type Lead, type LeaderLaw } from './clocks.js';
import { drawSmallItems, smallCoverBound } from './covers.js';

/** The closed form sums over the sets of small items. */
const MOST_SUMMED_SMALL_ITEMS = 12;

/** A small item is kept with chance min(φ, 1/C(s)), where φ is 0 under an early leader, 1/2 under a late one, else 1. */
function smallShare({ late, none }: LeaderLaw, s: bigint, { capacity }: ExactRow): number {
  const C = smallCoverBound(s, capacity);
  return late * Math.min(1 / 2, 1 / C) + none / C;
}

/** The leader is kept if it fits beside the small items, and otherwise with chance max(0, 1 − φC(s)). */
function bigShare({ item, early, late }: Lead, s: bigint, { sizes, capacity }: ExactRow): number {
  return early + late * (sizes[item] + s <= capacity ? 1 : Math.max(0, 1 - smallCoverBound(s, capacity) / 2));
}

/**
 * The big items race, and the later the winner comes, the more it yields to the small items, whose total is s.
 * Monotone and (1 − e⁻²)/2-balanced on every knapsack, which is the best possible.
 * The proof is in docs/theory/knapsack-clocks.md.
 */
export const knapsackClocks = defineScheme({
  name: 'knapsack-clocks',
  summary: 'big items race; a late winner yields to the small items',
  family: 'knapsack',
  output: 'point',
  claims: { balance: poissonShare(2), formula: '(1 − e^−2)/2', monotone: true },
  structure: { symmetric: true },

  /** The clocks are integrated out, so this form draws nothing. */
  prepare(instance, x) {
    const [row] = instance.exact;
    const clocks = new Clocks(instance, x);
    const lawAmong = perSet(instance.n, (big) => clocks.lawAmong(big));
    return (active) => {
      const { big, small } = clocks.split(active);
      const [law, s] = [lawAmong(big), sizeOf(small, row)];
      const point = repeat(instance.n, 0);
      const share = smallShare(law, s, row);
      for (const item of small) point[item] = share;
      for (const lead of law.leads) point[lead.item] = bigShare(lead, s, row);
      return point;
    };
  },

  prepareSet(instance, x) {
    const [row] = instance.exact;
    const clocks = new Clocks(instance, x);
    return (active, random) => {
      const { big, small } = clocks.split(active);
      const leader = clocks.drawLeader(big, random);
      const phi = !leader ? 1 : leader.time <= clocks.tau ? 0 : 1 / 2;
      const s = sizeOf(small, row);
      const C = smallCoverBound(s, row.capacity);
      if (leader && !random.bernoulli(Math.min(1, phi * C))) return [leader.item];
      if (leader && row.sizes[leader.item] + s <= row.capacity) return [...small, leader.item];
      return s <= row.capacity ? small : drawSmallItems(small, row, random);
    };
  },

  /** Each item's balancedness. The clocks are independent of the small items. */
  marginals(instance, x) {
    const [row] = instance.exact;
    const clocks = new Clocks(instance, x);
    const { big, small } = clocks.split(range(instance.n).filter((item) => x[item] > 0));
    if (small.length > MOST_SUMMED_SMALL_ITEMS) return undefined;
    const law = clocks.lawOverActiveSets(big);
    const balance = repeat(instance.n, 0);
    subsetChances(small.map((item) => x[item])).forEach((chance, mask) => {
      if (chance === 0) return;
      const active = subset(small, mask);
      const s = sizeOf(active, row);
      const share = smallShare(law, s, row);
      for (const item of active) balance[item] += (chance / x[item]) * share;
      for (const lead of law.leads) balance[lead.item] += chance * bigShare(lead, s, row);
    });
    return balance;
  },
});
