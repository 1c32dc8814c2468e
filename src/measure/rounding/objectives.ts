import { range, sum } from '../../core/math/arrays.js';
import type { ObjectiveSpec } from '../../model/families/input/source.js';

/** A non-negative submodular function of sets of items. */
export interface SetFunction {
  value(items: readonly number[]): number;
  /** Whether adding an item never lowers the value. */
  readonly monotone: boolean;
  /** The multilinear extension, where it has a closed form. */
  extension?(x: readonly number[]): number;
  /** Its gradient, likewise. */
  gradient?(x: readonly number[]): number[];
}

/** A client gets the best benefit among the chosen items. Each client lists its items, best first. */
function bestOfEach(clients: readonly (readonly { item: number; benefit: number }[])[]): SetFunction {
  return {
    monotone: true,
    value(items) {
      const chosen = new Set(items);
      return sum(clients.map((offers) => offers.find(({ item }) => chosen.has(item))?.benefit ?? 0));
    },
    extension: (x) =>
      sum(
        clients.map((offers) =>
          offers.reduceRight((rest, { item, benefit }) => x[item] * benefit + (1 - x[item]) * rest, 0),
        ),
      ),
    gradient(x) {
      const slopes = x.map(() => 0);
      for (const offers of clients) {
        const noneBetter = [1];
        for (const [place, { item }] of offers.entries()) noneBetter.push(noneBetter[place] * (1 - x[item]));
        offers.reduceRight((rest, { item, benefit }, place) => {
          slopes[item] += noneBetter[place] * (benefit - rest);
          return x[item] * benefit + (1 - x[item]) * rest;
        }, 0);
      }
      return slopes;
    },
  };
}

/** The weight of the elements that the chosen items' sets cover. Elements count from 0, and weigh 1 by default. */
export function coverage(sets: readonly (readonly number[])[], weights: readonly number[] = []): SetFunction {
  const coveredBy = new Map<number, { item: number; benefit: number }[]>();
  for (const [item, set] of sets.entries()) {
    for (const element of new Set(set)) {
      if (!coveredBy.has(element)) coveredBy.set(element, []);
      coveredBy.get(element)?.push({ item, benefit: weights[element] ?? 1 });
    }
  }
  return bestOfEach([...coveredBy.values()]);
}

/** `benefits[client][item]`; each client gets its best chosen item. */
export const facilityLocation = (benefits: readonly (readonly number[])[]): SetFunction =>
  bestOfEach(
    benefits.map((row) =>
      range(row.length)
        .map((item) => ({ item, benefit: row[item] }))
        .sort((left, right) => right.benefit - left.benefit),
    ),
  );

/** The weight of the edges, between items, that have exactly one end chosen. It is not monotone. */
export function cut(allEdges: readonly (readonly [number, number, number?])[]): SetFunction {
  const edges = allEdges.filter(([one, other]) => one !== other);
  return {
    monotone: false,
    value(items) {
      const chosen = new Set(items);
      return sum(edges.map(([one, other, weight = 1]) => (chosen.has(one) === chosen.has(other) ? 0 : weight)));
    },
    extension: (x) =>
      sum(edges.map(([one, other, weight = 1]) => weight * (x[one] + x[other] - 2 * x[one] * x[other]))),
    gradient(x) {
      const slopes = x.map(() => 0);
      for (const [one, other, weight = 1] of edges) {
        slopes[one] += weight * (1 - 2 * x[other]);
        slopes[other] += weight * (1 - 2 * x[one]);
      }
      return slopes;
    },
  };
}

export function objectiveFrom(spec: ObjectiveSpec): SetFunction {
  if (spec.type === 'coverage') return coverage(spec.sets, spec.weights);
  return spec.type === 'cut' ? cut(spec.edges) : facilityLocation(spec.benefits);
}
