import { ascending, range, repeat } from '../../core/math/arrays.js';
import { divide, ONE, type Rational, toNumber } from '../../core/math/rational.js';
import { allBatches, batchesAmong, batchesInOrder, vertexBatches } from './batches.js';
import type { Constraint } from './constraint.js';
import { filterRow, lowestTerms } from './exact-rows.js';
import { overfullRowFinder } from './fits.js';
import type {
  Attributes,
  Batches,
  Blueprint,
  Column,
  ExactRow,
  Family,
  Instance,
  Items,
  Names,
  Row,
  Rows,
} from './model.js';
import { labelOf, listOfItems, outlineOf, ROW_FIELDS } from './model.js';
import { RowConstraint } from './row-constraint.js';

const rowsOf = (exact: readonly ExactRow[]): Row[] =>
  exact.map(({ items, sizes, capacity }) => ({
    items: items.slice(),
    sizes: sizes.map((size) => divide(size, capacity)),
    capacity: 1,
  }));

/** Each list is made at its full length, since a short one that grew by `push` would take several times the memory. */
function columnsOf(n: number, rows: readonly Row[], exact: readonly ExactRow[]): Column[] {
  const counts = new Int32Array(n);
  for (const { items, sizes } of exact)
    for (let position = 0; position < items.length; position++) if (sizes[position] > 0n) counts[items[position]]++;
  const columns = Array.from(counts, (count) => ({ rows: repeat(count, 0), sizes: repeat(count, 0) }));
  for (let row = rows.length - 1; row >= 0; row--) {
    const { items, sizes } = rows[row];
    for (let position = 0; position < items.length; position++) {
      if (exact[row].sizes[position] === 0n) continue;
      const entry = --counts[items[position]];
      columns[items[position]].rows[entry] = row;
      columns[items[position]].sizes[entry] = sizes[position];
    }
  }
  return columns;
}

/** The model. It is the packing family's instance as it stands, and the other families' views extend it. */
export class PackingSystem implements Instance {
  readonly family: Family = 'packing';
  readonly n: number;
  readonly k: number;
  readonly values: readonly number[];
  readonly exactValues: readonly Rational[];
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  readonly exact: readonly ExactRow[];
  readonly names: Names;
  declare readonly order?: readonly number[];
  declare readonly batches?: Batches;
  declare readonly vertexOrder?: readonly number[];
  readonly #blueprint: Blueprint;
  #rivals: number[][] | undefined;
  #constraint: Constraint | undefined;
  #overfullRow: ((items: readonly number[]) => number) | undefined;

  /** Under a `vertexOrder`, the vertices are the rows of `graph` if it is given. */
  constructor(blueprint: Blueprint, graph?: Instance) {
    const { n, exact, exactValues, names = {}, order, batches, vertexOrder } = blueprint;
    this.#blueprint = blueprint;
    if (order) this.order = order;
    this.n = n;
    this.names = names;
    this.exact = exact;
    this.exactValues = exactValues ?? repeat(n, ONE);
    this.values = exactValues ? exactValues.map(toNumber) : repeat(n, 1);
    this.rows = rowsOf(exact);
    this.columns = columnsOf(n, this.rows, exact);
    if (vertexOrder)
      [this.vertexOrder, this.batches] = [vertexOrder, vertexBatches((graph ?? this).columns, vertexOrder)];
    else if (batches) this.batches = allBatches(n, batches);
    this.k = 1;
    for (let item = 0; item < n; item++) this.k = Math.max(this.k, this.columns[item].rows.length);
  }

  // Built on first use: it can be quadratic in the size of the instance.
  get rivals(): readonly (readonly number[])[] {
    this.#rivals ??= range(this.n).map((item) => rivalsOf(this, item));
    return this.#rivals;
  }

  get constraint(): Constraint {
    this.#constraint ??= this.newConstraint();
    return this.#constraint;
  }

  // A bound function, so that a scheme may destructure it.
  fits = (items: Items): boolean => {
    this.#overfullRow ??= overfullRowFinder(this.n, this.exact);
    return this.#overfullRow(listOfItems(items)) < 0;
  };

  with(changes: Attributes): this {
    return this.rebuilt({ ...this.#blueprint, ...changes });
  }

  restrictedTo(items: readonly number[]): this {
    const position = new Map(items.map((item, index) => [item, index]));
    const rows = this.rowsHolding(items);
    const exact = rows.map((index) => {
      const row = filterRow(this.exact[index], (item) => position.has(item));
      return lowestTerms({ ...row, items: row.items.map((item) => position.get(item) as number) });
    });
    return this.rebuilt({ n: items.length, exact, ...this.attributesOn(items, rows) });
  }

  rowLabel(row: number): string {
    return labelOf('row', this.names.rows, row);
  }

  protected newConstraint(): Constraint {
    return new RowConstraint(this);
  }

  /** Returns the rows that the constructor was given. In their place, all rows are listed when first read. */
  protected deferRows(list: () => readonly ExactRow[]): Rows {
    const { n, k, rows, columns, exact } = this;
    let listed: PackingSystem | undefined;
    const all = (): PackingSystem => (listed ??= new PackingSystem({ n, exact: list() }));
    for (const field of ROW_FIELDS) Object.defineProperty(this, field, { get: () => all()[field], enumerable: false });
    return { k, rows, columns, exact };
  }

  protected rowsHolding(items: readonly number[]): number[] {
    return [...new Set(items.flatMap((item) => this.columns[item].rows))].sort(ascending);
  }

  /** The values, names, order and batches of some items, and the names and order of some rows. */
  protected attributesOn(items: readonly number[], rows?: readonly number[]): Attributes {
    const { names, batches, vertexOrder } = this;
    // With no `order`, a batch that is scattered among others would come later once it lost its first item.
    const implied = batches && !vertexOrder ? batchesInOrder(this).flat() : [];
    const order = this.order ?? (implied.some((item, turn) => item !== turn) ? implied : undefined);
    return {
      exactValues: items.map((item) => this.exactValues[item]),
      names: {
        items: names.items && items.map((item) => names.items?.[item] as string),
        rows: names.rows && rows?.map((row) => names.rows?.[row] as string),
      },
      order: order && orderAmong(order, items),
      batches: batches && batchesAmong(this.n, batches, items),
      vertexOrder: vertexOrder && rows && orderAmong(vertexOrder, rows),
    };
  }

  private rebuilt(blueprint: Blueprint): this {
    return new (this.constructor as new (blueprint: Blueprint) => this)(blueprint);
  }
}

export function rivalsOf(instance: Instance, item: number): number[] {
  const { columns, exact } = outlineOf(instance);
  const rivals = new Set<number>();
  for (const row of columns[item].rows) {
    exact[row].items.forEach((other, position) => {
      if (other !== item && exact[row].sizes[position] > 0n) rivals.add(other);
    });
  }
  return [...rivals].sort(ascending);
}

/** The order of arrival once item i stands for the old item `items[i]`. Copies of one item come one after another. */
export function orderAmong(order: readonly number[], items: readonly number[]): number[] {
  const turnOf = new Map(order.map((item, turn) => [item, turn]));
  return range(items.length).sort((left, right) => (turnOf.get(items[left]) ?? 0) - (turnOf.get(items[right]) ?? 0));
}

/** For the same items in other rows. A vertex order then has no meaning, so the batches that it gave are stated. */
export const attributesOf = ({ exactValues, names, order, batches }: Instance): Attributes => ({
  exactValues,
  names,
  order,
  batches,
});

/** The rows without their entries of size 0. */
export const positiveRows = ({ exact }: Instance): ExactRow[] =>
  exact.map((row) => filterRow(row, (_, size) => size > 0n));
