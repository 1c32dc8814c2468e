import { ascending, maximum, range, repeat } from '../math/arrays.js';
import { divide, ONE, type Rational, toNumber } from '../math/rational.js';
import { exactRow, filterRow, unitRow } from './exact-rows.js';
import { knapsackTotals, overfullRowFinder } from './fits.js';
import type {
  Blueprint,
  Column,
  ExactRow,
  Family,
  Hypergraph,
  Instance,
  InstanceOf,
  Knapsack,
  Names,
  Row,
} from './model.js';

class PackingSystem implements Instance {
  readonly family: Family;
  readonly n: number;
  readonly k: number;
  readonly values: readonly number[];
  readonly exactValues: readonly Rational[];
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  readonly exact: readonly ExactRow[];
  readonly names: Names;
  #rivals: number[][] | undefined;
  #overfullRow: ((items: readonly number[]) => number) | undefined;

  constructor({ family, n, exact, exactValues, names = {} }: Blueprint) {
    this.family = family;
    this.n = n;
    this.names = names;
    this.exact = exact;
    this.exactValues = exactValues ?? repeat(n, ONE);
    this.values = exactValues ? exactValues.map(toNumber) : repeat(n, 1);
    this.rows = exact.map(({ items, sizes, capacity }) => ({
      items: items.slice(),
      sizes: sizes.map((size) => divide(size, capacity)),
      capacity: 1,
    }));
    const columns = range(n).map((): { rows: number[]; sizes: number[] } => ({ rows: [], sizes: [] }));
    this.rows.forEach(({ items, sizes }, row) => {
      items.forEach((item, position) => {
        if (exact[row].sizes[position] === 0n) return;
        columns[item].rows.push(row);
        columns[item].sizes.push(sizes[position]);
      });
    });
    this.columns = columns;
    this.k = maximum(
      columns.map(({ rows }) => rows.length),
      1,
    );
  }

  // Built on first use: it can be quadratic in the size of the instance.
  get rivals(): readonly (readonly number[])[] {
    this.#rivals ??= range(this.n).map((item) => rivalsOf(this, item));
    return this.#rivals;
  }

  // A bound function, so that a scheme may destructure it.
  fits = (items: readonly number[]): boolean => {
    this.#overfullRow ??= overfullRowFinder(this.n, this.exact);
    return this.#overfullRow(items) < 0;
  };
}

class KnapsackView extends PackingSystem implements Knapsack {
  declare readonly family: 'knapsack';
  readonly sizes: readonly number[];
  readonly load: Knapsack['load'];

  constructor(blueprint: Blueprint) {
    super(blueprint);
    this.sizes = this.rows[0].sizes.slice();
    ({ fits: this.fits, load: this.load } = knapsackTotals(this.exact[0]));
  }
}

class HypergraphView extends PackingSystem implements Hypergraph {
  declare readonly family: 'hypergraph';
  readonly edges = this.columns.map(({ rows }) => rows.slice());
  readonly vertexCount = this.rows.length;
}

const VIEWS = { knapsack: KnapsackView, hypergraph: HypergraphView, packing: PackingSystem };

export const createInstance = <F extends Family>(blueprint: Blueprint & { family: F }): InstanceOf[F] =>
  new VIEWS[blueprint.family](blueprint) as unknown as InstanceOf[F];

export function rivalsOf({ columns, exact }: Instance, item: number): number[] {
  const rivals = new Set<number>();
  for (const row of columns[item].rows) {
    exact[row].items.forEach((other, position) => {
      if (other !== item && exact[row].sizes[position] > 0n) rivals.add(other);
    });
  }
  return [...rivals].sort(ascending);
}

export const knapsack = (sizes: readonly Rational[], exactValues?: readonly Rational[]): Knapsack =>
  createInstance({ family: 'knapsack', n: sizes.length, exact: [exactRow(range(sizes.length), sizes)], exactValues });

/** The rows of a hypergraph whose edges list distinct vertices. */
export function vertexRows(edges: readonly (readonly number[])[], atLeast = 0): ExactRow[] {
  const vertexCount = maximum(
    edges.map((edge) => maximum(edge, -1) + 1),
    atLeast,
  );
  const incident = range(vertexCount).map((): number[] => []);
  edges.forEach((edge, item) => {
    for (const vertex of edge) incident[vertex].push(item);
  });
  return incident.map(unitRow);
}

export const hypergraph = (edges: readonly (readonly number[])[], exactValues?: readonly Rational[]): Hypergraph =>
  createInstance({ family: 'hypergraph', n: edges.length, exact: vertexRows(edges), exactValues });

export const packing = (n: number, exact: readonly ExactRow[], exactValues?: readonly Rational[]): Instance =>
  createInstance({ family: 'packing', n, exact, exactValues });

/** The same system as a member of another family, or undefined when it is none. */
export function viewAs(instance: Instance, family: Family): Instance | undefined {
  if (instance.family === family) return instance;
  const { n, exactValues, names } = instance;
  const positive = instance.exact.map((row) => filterRow(row, (_, size) => size > 0n));
  const view = (exact: readonly ExactRow[]): Instance => createInstance({ family, n, exact, exactValues, names });
  if (family === 'packing') return view(positive);
  if (family === 'hypergraph') {
    const allUnit = positive.every(({ sizes, capacity }) => sizes.every((size) => size === capacity));
    return allUnit ? view(positive.map(({ items }) => unitRow(items))) : undefined;
  }
  if (positive.length > 1) return undefined;
  const [row = unitRow([])] = positive;
  const sizes = repeat(n, 0n);
  row.items.forEach((item, position) => {
    sizes[item] = row.sizes[position];
  });
  return view([{ items: range(n), sizes, capacity: row.capacity }]);
}
