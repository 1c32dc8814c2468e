import { groupBy, oneOfEach } from '../../../core/math/arrays.js';
import type { Family } from '../../instances/model.js';
import type { Grid, GridCase, GridScope } from '../family.js';
import { familyOfPart } from '../single-families.js';
import { spacesOf } from './parts.js';
import { intersection } from './view.js';

type Shape = readonly { readonly family: Family; readonly structure: unknown }[];

/** The cases of every constraint but the first are held in memory, in every numbering. */
const MOST_ITEMS = 5;
const MOST_POINTS = 10_000;

const scopesOf = (scope: GridScope): GridScope[] =>
  spacesOf(scope.space).map((space, place) => ({
    ...scope,
    space: { ...space, maxK: Math.min(space.maxK, space.family.grid.defaultK) },
    // Renumbering is used up on the first constraint.
    allOrders: scope.allOrders || place > 0,
  }));

/** Each case of the first constraint, with each of the others' that has the same x. */
function* cases(scope: GridScope, n: number): Generator<GridCase<Shape>> {
  const [first, ...others] = scopesOf(scope).map((own) => own.space.family.grid.cases(own, n));
  const families = spacesOf(scope.space).map(({ family }) => family.name);
  const byPoint = others.map(
    (all) => new Map(groupBy(all, ({ x }) => x.join()).map((same) => [same[0].x.join(), same])),
  );
  for (const own of first)
    for (const rest of oneOfEach(byPoint.map((known) => known.get(own.x.join()) ?? [])))
      yield {
        structure: [own, ...rest].map(({ structure }, place) => ({ family: families[place], structure })),
        x: own.x,
      };
}

export const intersectionGrid: Grid<Shape> = {
  defaultK: Infinity,
  pastLimit: (scope) =>
    scope.space.maxItems > MOST_ITEMS || scope.grid ** scope.space.maxItems > MOST_POINTS
      ? `${MOST_ITEMS} items, and ${MOST_POINTS} points`
      : scopesOf(scope)
          .map((own) => own.space.family.grid.pastLimit?.(own))
          .find(Boolean),
  cases,
  instanceOf: (parts, n, grid) =>
    intersection(parts.map((part) => familyOfPart(part).grid.instanceOf(part.structure, n, grid))),
  scopeWords: (space) =>
    `${spacesOf(space)
      .map(
        (own, place) =>
          `in constraint ${place} ${own.family.grid.scopeWords({ ...own, maxK: Math.min(own.maxK, own.family.grid.defaultK) })}`,
      )
      .join('; ')}`,
};
