// The point of `packing-tangent` as a set, in near-linear time. Multiplicative weights build a list of feasible sets
// in which each item j has at least a share t_j, a little less than y_j. One set is drawn, and thinned down to t.
// The sets fit by an exact test, and the chances are exact by the test that ends the list; the proof in
// docs/theory/packing-tangent.md is needed only to show that the loops end.

import { maximum, repeat } from '../../core/math/arrays.js';
import { GrowingSet } from '../../model/instances/fits.js';
import type { Instance } from '../../model/instances/model.js';
import { defineScheme } from '../plugin/definition.js';
import type { Scheme } from '../plugin/scheme.js';
import { InterferenceTotals } from './interference-totals.js';
import { tangentPoint } from './tangent-point.js';

/** A sweep divides by each weight, so none may underflow. */
const LEAST_WEIGHT = 1e-200;

/** Given items by falling weight v, finds a feasible set of them that weighs at least Σ v_j·wanted_j. */
type Oracle = (order: readonly number[], v: Float64Array, wanted: (item: number) => number) => readonly number[];

function heavySetOracle(instance: Instance): Oracle {
  const totals = new InterferenceTotals(instance);
  const set = new GrowingSet(instance);
  const [z, later, price] = [0, 1, 2].map(() => new Float64Array(instance.n));

  /** Coordinate ascent on Q. The later items get a pass of their own, as a total less a prefix would lose small weights. */
  function sweep(order: readonly number[], v: Float64Array): void {
    totals.clear(order);
    for (const item of order.toReversed()) {
      later[item] = totals.interferenceWith(item) / v[item];
      totals.add(item, z[item] * v[item]);
    }
    totals.clear(order);
    for (const item of order) {
      z[item] = Math.max(0, 1 - totals.interferenceWith(item) - later[item]);
      totals.add(item, z[item]);
    }
  }

  /** Local ratio: a set that weighs at least v·z. Then whatever else fits, which spares many rounds. */
  function roundSweep(order: readonly number[], v: Float64Array): readonly number[] {
    totals.clear(order);
    for (const item of order.toReversed()) {
      price[item] = z[item] > 0 ? Math.max(0, v[item] - totals.interferenceWith(item)) : 0;
      totals.add(item, price[item]);
    }
    set.clear();
    for (const item of order) if (price[item] > 0 && set.hasRoomFor(item)) set.add(item);
    for (const item of order) if (price[item] === 0 && set.hasRoomFor(item)) set.add(item);
    return set.items;
  }

  return (order, v, wanted) => {
    for (const item of order) z[item] = 1 / (2 * instance.k + 1);
    do sweep(order, v);
    while (order.reduce((surplus, item) => surplus + v[item] * (z[item] - wanted(item)), 0) < 0);
    return roundSweep(order, v);
  };
}

/** Monotone and (1 − ε)/(2k + 1)-balanced: it keeps j with chance exactly t_j = max(0, (1 − η)y_j − 2δ). */
export function packingTangentSets(epsilon: number): Scheme<'packing'> {
  const eta = epsilon / 3;
  return defineScheme({
    name: 'packing-tangent-sets',
    family: 'packing',
    output: 'set',
    claims: { balance: ({ instance }) => (1 - epsilon) / (2 * instance.k + 1), monotone: true },
    prepare(instance) {
      const delta = eta / (2 * instance.k + 1);
      const [pointOn, heavySet] = [tangentPoint(instance), heavySetOracle(instance)];
      const v = new Float64Array(instance.n);
      return (active, random) => {
        const y = pointOn(active);
        const target = (item: number): number => (1 - eta) * y[item] - 2 * delta;
        const wanted = (item: number): number => y[item] - delta;
        const items = active.filter((item) => target(item) > 0);
        const counts = repeat(instance.n, 0);
        const sets: (readonly number[])[] = [];
        do {
          const lags = items.map((item) => (sets.length * wanted(item)) / (1 + eta) - counts[item]);
          const mostLag = maximum(lags, -Infinity);
          for (const [place, item] of items.entries())
            v[item] = Math.max(LEAST_WEIGHT, (1 + eta) ** (lags[place] - mostLag));
          const order = items.toSorted((left, right) => v[right] - v[left]);
          const set = heavySet(order, v, wanted);
          for (const item of set) counts[item]++;
          sets.push(set);
        } while (items.some((item) => counts[item] < sets.length * target(item)));
        return sets[random.integer(sets.length)].filter((item) =>
          random.bernoulli((sets.length * target(item)) / counts[item]),
        );
      };
    },
  });
}
