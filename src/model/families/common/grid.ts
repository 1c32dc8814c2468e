import { groupBy, orderingsOf, permutations, range } from '../../../core/math/arrays.js';
import { filterRow, lowestTerms } from '../../instances/exact-rows.js';
import type { Blueprint } from '../../instances/model.js';
import type { GridCase, GridScope } from '../family.js';
import { GRID } from './draft.js';
import { hasFreeSizes } from './space.js';

/** Rows of sizes in steps of the grid. A size of 0 means that the item is not in the row. */
export type Matrix = readonly (readonly number[])[];

export const matrixBlueprint = (rows: Matrix, n: number, grid: number): Blueprint => ({
  n,
  exact: rows.map((sizes) =>
    lowestTerms(
      filterRow({ items: range(n), sizes: sizes.map(BigInt), capacity: BigInt(grid) }, (_, size) => size > 0n),
    ),
  ),
});

const MOST_ROW_KINDS = 100_000;
const MOST_PERMUTED_ITEMS = 7;

export function tooManySystems(scope: GridScope): string | undefined {
  const { maxItems } = scope.space;
  const rowKinds = (hasFreeSizes(scope.space) ? scope.grid + 1 : 2) ** maxItems;
  return maxItems > MOST_PERMUTED_ITEMS || rowKinds > MOST_ROW_KINDS
    ? `${MOST_PERMUTED_ITEMS} items, and ${MOST_ROW_KINDS} kinds of row`
    : undefined;
}

export function sizeSteps({ space, grid }: GridScope): number[] {
  const inRange = (steps: number): boolean => {
    const size = (steps * GRID) / grid;
    return size > space.leastSize - 1 && size < space.mostSize + 1;
  };
  return range(grid + 1).filter((steps) => steps > 0 && inRange(steps));
}

/** Every x in (0, 1] on the grid that lies in the relaxation; with `tied`, x does not fall from an item to its twin. */
export function* pointsFor(
  rows: Matrix,
  { space, grid }: GridScope,
  n: number,
  tied: (item: number) => boolean,
): Generator<number[]> {
  const bigRows =
    space.relaxation === 'natural' ? [] : rows.map((sizes) => sizes.map((size) => (2 * size > grid ? grid : 0)));
  const constraints = [...rows, ...bigRows];
  function* extend(x: number[], loads: readonly number[]): Generator<number[]> {
    const item = x.length;
    for (let steps = tied(item) ? x[item - 1] : 1; steps <= grid; steps++) {
      const next = loads.map((load, row) => load + constraints[row][item] * steps);
      if (next.some((load) => load > grid * grid)) return;
      if (item + 1 === n) yield [...x, steps];
      else yield* extend([...x, steps], next);
    }
  }
  yield* extend(
    [],
    constraints.map(() => 0),
  );
}

export function* tuples(
  options: readonly number[],
  length: number,
  isSorted: boolean,
  prefix: number[] = [],
): Generator<number[]> {
  if (prefix.length === length) yield prefix;
  else
    for (const option of options)
      if (!isSorted || option >= (prefix.at(-1) ?? 0)) yield* tuples(options, length, isSorted, [...prefix, option]);
}

/** Every multiset of non-empty rows that puts each item in 1 to k of them, as rows in descending order. */
function* rowSystems(scope: GridScope, n: number): Generator<number[][]> {
  const kinds = [...tuples([0, ...sizeSteps(scope)], n, false)].slice(1).reverse();
  function* extend(rows: number[][], from: number, degrees: readonly number[]): Generator<number[][]> {
    if (degrees.every((degree) => degree > 0)) yield rows;
    const firstUncovered = degrees.indexOf(0);
    for (let kind = from; kind < kinds.length; kind++) {
      // Rows descend, so once they begin after an uncovered item, none will cover it.
      if (firstUncovered >= 0 && kinds[kind].findIndex((size) => size > 0) > firstUncovered) return;
      const next = degrees.map((degree, item) => degree + Math.sign(kinds[kind][item]));
      if (next.every((degree) => degree <= scope.space.maxK)) yield* extend([...rows, kinds[kind]], kind, next);
    }
  }
  yield* extend([], 0, range(n).fill(0));
}

function compareTuples(left: readonly number[], right: readonly number[]): number {
  for (let place = 0; place < left.length; place++) if (left[place] !== right[place]) return left[place] - right[place];
  return 0;
}

/** Each more would multiply the cases by its number. */
export const MOST_RENUMBERED_ROWS = 4;

/** Those systems, and where the scope asks for it each numbering of their rows. */
function* numberedSystems(scope: GridScope, n: number): Generator<number[][]> {
  for (const rows of rowSystems(scope, n)) {
    const numberings = scope.allRowOrders && rows.length <= MOST_RENUMBERED_ROWS ? orderingsOf(rows) : [rows];
    for (const [distinct] of groupBy(numberings, (numbering) => numbering.join(' '))) yield distinct;
  }
}

/** Of all renumberings, the one with the greatest rows is kept, and under its automorphisms the greatest x. */
export function* systems(scope: GridScope, n: number): Generator<GridCase<Matrix>> {
  const orders = scope.allOrders ? [] : [...permutations(n)];
  const renumber = (tuple: readonly number[], order: readonly number[]): number[] => order.map((item) => tuple[item]);
  for (const rows of numberedSystems(scope, n)) {
    const own = rows.flat();
    const automorphisms: number[][] = [];
    const isGreatest = orders.every((order) => {
      const difference = compareTuples(
        rows
          .map((row) => renumber(row, order))
          .sort((left, right) => compareTuples(right, left))
          .flat(),
        own,
      );
      if (difference === 0) automorphisms.push(order);
      return difference <= 0;
    });
    if (!isGreatest) continue;
    for (const x of pointsFor(rows, scope, n, () => false)) {
      if (automorphisms.every((order) => compareTuples(renumber(x, order), x) <= 0)) yield { structure: rows, x };
    }
  }
}
