// A large matroid has too many rank inequalities to list. Its x is shown to lie in P by independent sets instead.

import type Fraction from 'fraction.js';
import { demand } from './demand.js';
import type { Independence, Independent } from './independence.js';

/** The items that the greedy algorithm keeps, in the order given, and the set that they form. */
export function greedyBasis({ empty }: Independence, items: readonly number[]): { kept: number[]; set: Independent } {
  let set = empty;
  const kept = items.filter((item) => {
    const grown = set(item);
    set = grown ?? set;
    return grown;
  });
  return { kept, set };
}

/** The item's connected component. Two items are linked if one, outside a basis, can replace the other in it. */
export function componentOf(matroid: Independence, item: number): Set<number> {
  const items = [...matroid.keys.keys()];
  const { kept } = greedyBasis(matroid, items);
  const outside = items.filter((other) => !kept.includes(other));
  const links = kept.map((own, place) => [own, ...outside.filter(greedyBasis(matroid, kept.toSpliced(place, 1)).set)]);
  const component = new Set([item]);
  for (const member of component)
    for (const linked of links) if (linked.includes(member)) for (const other of linked) component.add(other);
  return component;
}

/** The polytope is convex and closed downwards, so it holds whatever feasible sets of total weight 1 cover. */
export function demandCovered(
  isFeasible: (set: readonly number[]) => boolean,
  x: readonly Fraction[],
  combination: readonly { readonly weight: Fraction; readonly items: readonly number[] }[],
  { name, polytope, fault } = { name: 'combination', polytope: 'P', fault: 'dependent' },
): void {
  const uncovered = x.slice();
  for (const [index, { weight, items }] of combination.entries()) {
    demand(
      weight.gte(0) && new Set(items).size === items.length && items.every((item) => item < x.length),
      `set ${index} of the ${name} has a negative weight, or items that repeat or do not match x`,
    );
    demand(isFeasible(items), `set ${index} of the ${name} is ${fault}`);
    for (const item of items) uncovered[item] = uncovered[item].sub(weight);
  }
  const weights = combination.map(({ weight }) => weight);
  demand(
    weights.length > 0 && weights.reduce((sum, weight) => sum.add(weight)).equals(1),
    `the ${name}'s weights do not sum to 1`,
  );
  const short = uncovered.findIndex((rest) => rest.gt(0));
  demand(short < 0, `x is not shown to lie in ${polytope}: the ${name} covers item ${short} by less than its x`);
}
