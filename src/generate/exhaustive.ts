import { InputError } from '../errors.js';
import { type GridCase, type GridScope, gridCases } from '../families/common/grid.js';
import { type Limits, spaceOf } from '../families/common/space.js';
import type { Scheme } from '../plugin/scheme.js';
import type { Source } from '../run/jobs.js';

export interface ExhaustiveOptions extends Limits {
  readonly maxItems: number;
  readonly grid: number;
  readonly allOrders?: boolean;
}

const DEFAULT_K = { knapsack: 1, hypergraph: 3, packing: 2 };
const MOST_ROW_KINDS = 100_000;
const MOST_PERMUTED_ITEMS = 7;
const MOST_COUNTED = 3_000_000;
const BATCH = 400;

export function scopeOf(scheme: Scheme, { maxItems, maxK, grid, allOrders }: ExhaustiveOptions): GridScope {
  const { family } = scheme;
  const rowKinds = (family === 'hypergraph' ? 2 : grid + 1) ** maxItems;
  if (family !== 'knapsack' && (maxItems > MOST_PERMUTED_ITEMS || rowKinds > MOST_ROW_KINDS)) {
    throw new InputError(
      `--items ${maxItems} --grid ${grid} is past the limit for a ${family} scheme: ${MOST_PERMUTED_ITEMS} items, and ${MOST_ROW_KINDS} kinds of row`,
    );
  }
  if (maxItems > 20 || grid > 10_000)
    throw new InputError(`--items ${maxItems} --grid ${grid} is past the limit of 20 items and a grid of 10000`);
  return { space: spaceOf(scheme, { maxItems, maxK: maxK ?? DEFAULT_K[family] }), grid, allOrders };
}

/** How many cases there are, counting no further than a few million, and some of the last ones counted. */
export function countCases(
  scope: GridScope,
  deadline = Infinity,
): { count: number; isExact: boolean; sample: GridCase[] } {
  const sample: GridCase[] = [];
  let count = 0;
  for (const entry of gridCases(scope)) {
    if (++count % 97 === 1) sample[Math.floor(count / 97) % 40] = entry;
    if (count === MOST_COUNTED || (count % 1024 === 0 && Date.now() >= deadline))
      return { count, isExact: false, sample };
  }
  return { count, isExact: true, sample };
}

/** Gives the cases batch by batch, and then undefined. */
export function gridBatches(scope: GridScope): () => Source | undefined {
  const all = gridCases(scope);
  return () => {
    const cases: GridCase[] = [];
    for (let next = all.next(); !next.done; next = all.next()) if (cases.push(next.value) === BATCH) break;
    return cases.length > 0 ? { kind: 'grid', cases, grid: scope.grid } : undefined;
  };
}

/** `with at most 4 items, sizes and x positive multiples of 1/8, up to renumbering`. */
export function scopeText({ space, grid, allOrders }: GridScope): string {
  const { family, maxItems, maxK } = space;
  const rows = family === 'knapsack' ? '' : ` each in 1 to ${maxK} ${family === 'hypergraph' ? 'vertices' : 'rows'},`;
  const numbers = family === 'hypergraph' ? 'x' : 'sizes and x';
  return `of its domain with at most ${maxItems} items,${rows} unit values, and ${numbers} positive multiples of 1/${grid}, ${allOrders ? 'in every order' : 'up to renumbering'}`;
}
