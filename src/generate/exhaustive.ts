import { InputError } from '../errors.js';
import type { Limits } from '../families/common/space.js';
import type { GridCase, GridScope } from '../families/family.js';
import { familyNamed } from '../families/registry.js';
import type { Family, Instance } from '../instances/model.js';
import type { Problem } from '../instances/problem.js';
import { createProblem } from '../instances/problem.js';
import { range } from '../math/arrays.js';
import { now } from '../math/clock.js';
import { ratio } from '../math/rational.js';
import { spaceOf } from '../plugin/domain.js';
import type { Scheme } from '../plugin/scheme.js';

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
  const listing = familyNamed(scheme.family).grid;
  const scope = { space: spaceOf(scheme, { maxItems, maxK: maxK ?? listing.defaultK }), grid, allOrders };
  const limit = listing.pastLimit?.(scope);
  if (limit)
    throw new InputError(
      `--items ${maxItems} --grid ${grid} is past the limit for a ${scheme.family} scheme: ${limit}`,
    );
  if (maxItems > 20 || grid > 10_000)
    throw new InputError(`--items ${maxItems} --grid ${grid} is past the limit of 20 items and a grid of 10000`);
  return scope;
}

/** Every instance of the space with positive sizes and x on the grid, fewest items first, up to renumbering. */
export function* gridCases(scope: GridScope): Generator<GridCase> {
  for (let n = 1; n <= scope.space.maxItems; n++) yield* scope.space.family.grid.cases(scope, n);
}

/** Turns cases into problems. Cases in a row mostly share their structure, which is then built once. */
export function gridProblems(family: Family, cases: readonly GridCase[], grid: number): Problem[] {
  const fractions = range(grid + 1).map((steps) => ratio(steps, grid));
  const instances = new Map<string, Instance>();
  return cases.map(({ structure, x }) => {
    const key = JSON.stringify([structure, x.length]);
    const instance = instances.get(key) ?? familyNamed(family).grid.instanceOf(structure, x.length, grid);
    instances.set(key, instance);
    return createProblem(
      instance,
      x.map((steps) => fractions[steps]),
    );
  });
}

/** `with at most 4 items, sizes and x positive multiples of 1/8, up to renumbering`. */
export function scopeText({ space, grid, allOrders }: GridScope): string {
  const numbering = allOrders ? 'in every order' : 'up to renumbering';
  const arrival = space.hasOrders ? ', arriving in every order' : '';
  return `of its domain with at most ${space.maxItems} items, ${space.family.grid.scopeWords(space)} positive multiples of 1/${grid}, ${numbering}${arrival}`;
}
