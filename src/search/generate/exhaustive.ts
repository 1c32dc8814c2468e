import { BUDGETS } from '../../core/budgets.js';
import { InputError } from '../../core/errors.js';
import { factorial, orderingsOf, range, sum } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import { ratio } from '../../core/math/rational.js';
import { MOST_RENUMBERED_ROWS } from '../../model/families/common/grid.js';
import type { Limits } from '../../model/families/common/space.js';
import type { GridCase, GridScope } from '../../model/families/family.js';
import { familyNamed } from '../../model/families/registry.js';
import { vertexOrders } from '../../model/instances/arrivals.js';
import { partitions } from '../../model/instances/batches.js';
import type { Family, Instance } from '../../model/instances/model.js';
import { graphOf } from '../../model/instances/model.js';
import type { Problem } from '../../model/instances/problem.js';
import { createProblem } from '../../model/instances/problem.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';

export interface ExhaustiveOptions extends Limits {
  readonly maxItems: number;
  readonly grid: number;
  readonly allOrders?: boolean;
}

const MOST_COUNTED = 3_000_000;
const BATCH = 400;

/** How many cases there are, counting no further than a few million, and some of the last ones counted. */
export function countCases(
  scope: GridScope,
  deadline = Infinity,
): { count: number; isExact: boolean; sample: GridCase[] } {
  const sample: GridCase[] = [];
  let count = 0;
  for (const entry of gridCases(scope)) {
    if (++count % 97 === 1) sample[Math.floor(count / 97) % 40] = entry;
    if (count === MOST_COUNTED || (count % 1024 === 0 && now() >= deadline)) return { count, isExact: false, sample };
  }
  return { count, isExact: true, sample };
}

/** Gives the cases batch by batch, and then undefined. */
export function gridBatches(scope: GridScope): () => GridCase[] | undefined {
  const all = gridCases(scope);
  return () => {
    const cases: GridCase[] = [];
    for (let next = all.next(); !next.done; next = all.next()) if (cases.push(next.value) === BATCH) break;
    return cases.length > 0 ? cases : undefined;
  };
}

export function scopeOf(scheme: Scheme, { maxItems, maxK, grid, allOrders }: ExhaustiveOptions): GridScope {
  if (scheme.relaxation === 'none')
    throw new InputError(`--exhaustive lists the points of a relaxation, and that of ${scheme.name} is "none"`);
  const listing = familyNamed(scheme.family).grid;
  const space = spaceOf(scheme, { maxItems, maxK: maxK ?? listing.defaultK });
  const scope = {
    space,
    grid,
    allOrders,
    allRowOrders: allOrders && listing.numbersRows,
    allVertexOrders: space.activation === 'vertices' && !scheme.arrival,
  };
  const limit = listing.pastLimit?.(scope);
  if (limit)
    throw new InputError(
      `--items ${maxItems} --grid ${grid} is past the limit for a ${scheme.family} scheme: ${limit}`,
    );
  if (maxItems > 20 || grid > 10_000)
    throw new InputError(`--items ${maxItems} --grid ${grid} is past the limit of 20 items and a grid of 10000`);
  return scope;
}

/** A case in every way to batch it, or with its vertices in the orders that the scope asks for. */
function* activations(entry: GridCase, { space, grid, allVertexOrders }: GridScope): Generator<GridCase> {
  const items = range(entry.x.length);
  if (space.activation === 'batches') {
    for (const batches of partitions(items))
      if (batches.every((batch) => sum(batch.map((item) => entry.x[item])) <= grid)) yield { ...entry, batches };
  } else if (space.activation === 'vertices') {
    const instance = space.family.grid.instanceOf(entry.structure, items.length, grid);
    const vertices = range(graphOf(instance).rows.length);
    const areFew = factorial(vertices.length) <= BUDGETS.orders.mostOnGrid;
    const orders = !allVertexOrders ? [vertices] : areFew ? orderingsOf(vertices) : vertexOrders(instance, items);
    for (const vertexOrder of orders) yield { ...entry, vertexOrder };
  } else yield entry;
}

/** Every instance of the space with positive sizes and x on the grid, fewest items first, up to renumbering. */
export function* gridCases(scope: GridScope): Generator<GridCase> {
  for (let n = 1; n <= scope.space.maxItems; n++)
    for (const entry of scope.space.family.grid.cases(scope, n)) yield* activations(entry, scope);
}

/** Turns cases into problems. Cases in a row mostly share their structure, which is then built once. */
export function gridProblems(family: Family, cases: readonly GridCase[], grid: number): Problem[] {
  const fractions = range(grid + 1).map((steps) => ratio(steps, grid));
  const instances = new Map<string, Instance>();
  return cases.map(({ structure, x, batches, vertexOrder }) => {
    const key = JSON.stringify([structure, x.length]);
    const instance = instances.get(key) ?? familyNamed(family).grid.instanceOf(structure, x.length, grid);
    instances.set(key, instance);
    return createProblem(
      batches || vertexOrder ? instance.with({ batches, vertexOrder }) : instance,
      x.map((steps) => fractions[steps]),
    );
  });
}

/** Past the limit, a grid has each sequence of batches once, with one order of what else there is to order. */
function arrivalWords({ space: { activation, maxItems, maxK } }: GridScope): string {
  const { mostOnGrid } = BUDGETS.orders;
  const mostArrivals = activation === 'vertices' ? maxK * maxItems : activation === 'batches' ? maxItems : 0;
  const limit =
    factorial(mostArrivals) > mostOnGrid ? ` where those are at most ${mostOnGrid.toLocaleString('en-US')}` : '';
  return `${activation === 'vertices' ? ', with no isolated vertex' : ''}, arriving in every order${limit}`;
}

/** `with at most 4 items, sizes and x positive multiples of 1/8, up to renumbering`. */
export function scopeText(scope: GridScope): string {
  const { space, grid, allOrders, allVertexOrders } = scope;
  const rows = scope.allRowOrders ? `, and of up to ${MOST_RENUMBERED_ROWS} rows` : '';
  const numbering = allOrders ? `in every order of the items${rows}` : 'up to renumbering';
  const batching = space.activation === 'batches' ? ', batched in every way' : '';
  const arrival = space.hasOrders || allVertexOrders ? arrivalWords(scope) : '';
  return `of its domain with at most ${space.maxItems} items, ${space.family.grid.scopeWords(space)} positive multiples of 1/${grid}, ${numbering}${batching}${arrival}`;
}
