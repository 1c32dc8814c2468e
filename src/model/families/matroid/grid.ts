import { groupBy, permutations, range, repeat } from '../../../core/math/arrays.js';
import type { MatroidDefinition } from '../../instances/model.js';
import type { Grid, GridCase, GridScope } from '../family.js';
import { flatsOf, selected } from './definition.js';
import { kindsIn } from './draft.js';
import { MOST_LISTED_ITEMS, matroidsOfKind, nonIsomorphic, signature } from './listing.js';
import { matroid } from './view.js';

/** Every x in (0, 1] on the grid that lies in the matroid polytope; if `isSorted`, only those that never rise. */
function* pointsIn(definition: MatroidDefinition, n: number, grid: number, isSorted: boolean): Generator<number[]> {
  const flats = flatsOf(definition);
  // Each item's first step is set aside beforehand, so that no branch is a dead end.
  const room = flats.map(({ items, capacity }) => capacity * grid - items.length);
  const flatsWith = range(n).map((item) => range(flats.length).filter((flat) => flats[flat].items.includes(item)));
  const x = repeat(n, 1);
  function* extend(item: number): Generator<number[]> {
    if (item === n) {
      yield x.slice();
      return;
    }
    const own = flatsWith[item];
    const most = Math.min(isSorted && item > 0 ? x[item - 1] : grid, ...own.map((flat) => 1 + room[flat]));
    for (x[item] = 1; x[item] <= most; x[item]++) {
      yield* extend(item + 1);
      for (const flat of own) room[flat]--;
    }
    for (const flat of own) room[flat] += most;
  }
  if (room.every((steps) => steps >= 0)) yield* extend(0);
}

function isGreatest(x: readonly number[], symmetries: readonly number[][]): boolean {
  return symmetries.every((names) => {
    const place = x.findIndex((steps, item) => steps !== x[names[item]]);
    return place < 0 || x[place] > x[names[place]];
  });
}

function* casesOn(definition: MatroidDefinition, n: number, scope: GridScope): Generator<GridCase<MatroidDefinition>> {
  const { grid, allOrders } = scope;
  if (definition.kind === 'uniform') {
    for (const x of pointsIn(definition, n, grid, !allOrders)) yield { structure: definition, x };
    return;
  }
  const renamings = [...permutations(n)];
  if (allOrders) {
    const numberings = renamings.map((items) => selected(definition, items));
    for (const [structure] of groupBy(numberings, (numbering) => signature(numbering)))
      for (const x of pointsIn(structure, n, grid, false)) yield { structure, x };
    return;
  }
  const symmetries = renamings.filter((names) => signature(definition, names) === signature(definition));
  for (const x of pointsIn(definition, n, grid, false))
    if (isGreatest(x, symmetries)) yield { structure: definition, x };
}

/** A matroid that several kinds have is listed once, in the first of them. */
function* matroidCases(scope: GridScope, n: number): Generator<GridCase<MatroidDefinition>> {
  const kinds = kindsIn(scope.space);
  const all = kinds.flatMap((kind) => matroidsOfKind(kind, n));
  for (const definition of kinds.length > 1 ? nonIsomorphic(all, n) : all)
    if (matroid(definition).k <= scope.space.maxK) yield* casesOn(definition, n, scope);
}

export const matroidGrid: Grid<MatroidDefinition> = {
  // No item of a listed matroid lies in more rows than this.
  defaultK: 2 ** (MOST_LISTED_ITEMS - 1),
  pastLimit: ({ space }) =>
    space.kind !== 'uniform' && space.maxItems > MOST_LISTED_ITEMS
      ? `${MOST_LISTED_ITEMS} items, unless its kind is uniform`
      : undefined,
  cases: matroidCases,
  instanceOf: (definition) => matroid(definition),
  scopeWords: ({ kind }) => `each ${kind ? `${kind} ` : ''}matroid in one form, unit values, and x`,
};
