import type { Rational } from '../../core/math/rational.js';
import type { Constraint, ExactRow } from './constraint.js';

export const FAMILIES = ['knapsack', 'hypergraph', 'packing', 'matroid', 'intersection'] as const;
export type Family = (typeof FAMILIES)[number];
/** A family that may be one constraint of an intersection. */
export type SingleFamily = Exclude<Family, 'intersection'>;

/** Distinct items, as an array or a `Set`. */
export type Items = readonly number[] | ReadonlySet<number>;

export const listOfItems = (items: Items): readonly number[] => (Array.isArray(items) ? items : Array.from(items));

/** A constraint, scaled to capacity 1. `sizes[i]` belongs to `items[i]`; the items ascend. */
export interface Row {
  readonly items: readonly number[];
  readonly sizes: readonly number[];
  readonly capacity: 1;
}

export type { ExactRow };

/** The rows in which an item has a positive size. `sizes[i]` is its size in `rows[i]`. */
export interface Column {
  readonly rows: readonly number[];
  readonly sizes: readonly number[];
}

/** What a file calls its items and its rows or vertices. */
export interface Names {
  readonly items?: readonly string[];
  readonly rows?: readonly string[];
}

/** Some rows, in each of their forms. */
export interface Rows {
  /** The most rows that any item lies in, and at least 1. */
  readonly k: number;
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  readonly exact: readonly ExactRow[];
}

export const ROW_FIELDS = ['k', 'rows', 'columns', 'exact'] as const satisfies readonly (keyof Rows)[];

/** An independent set of a matroid, which grows and shrinks like a stack. */
export interface IndependentSet {
  /** Takes in an item that it does not hold, unless that would make it dependent. */
  add(item: number): boolean;
  /** Takes out the item that came in last. */
  remove(item: number): void;
}

/**
 * What stands in for rows that are too many to list: one row for the loops, and one for each connected component.
 * They tell which items are rivals, but neither which sets fit nor which points lie in P.
 */
export interface Outline extends Rows {
  /**
   * Rows that the point `amounts / unit` of [0, 1]ⁿ overloads. If there are none, and it overloads no row at hand, it
   * lies in P. A symmetry of the instance and the point maps them to each other.
   */
  overloadedRows(amounts: readonly bigint[], unit: bigint): ExactRow[];
  /** What a message calls such a row. */
  rowLabel(row: ExactRow): string;
  /** By item, a text that it shares only with items for which it can be swapped. */
  copyKeys(): readonly string[];
  emptySet(): IndependentSet;
}

export const ACTIVATIONS = ['independent', 'batches', 'vertices', 'pairwise'] as const;
/** How the active set is drawn. */
export type Activation = (typeof ACTIVATIONS)[number];

/** Disjoint sets of ascending items. */
export type Batches = readonly (readonly number[])[];

/** A packing system: the one model behind every family. */
export interface Instance extends Rows {
  readonly family: Family;
  readonly n: number;
  readonly values: readonly number[];
  readonly exactValues: readonly Rational[];
  /** Present on a large matroid, and on an intersection with one. Its `Rows` are then listed when first read, which is slow or throws `TooManyRows`. */
  readonly outline?: Outline;
  /** Present on an intersection. */
  readonly constraints?: readonly Instance[];
  /** For the harness: what it may ask beyond the rows. */
  readonly constraint: Constraint;
  /** `rivals[j]`: the other items that share a row with j. */
  readonly rivals: readonly (readonly number[])[];
  readonly names: Names;
  /** For a scheme to which items come in a fixed order: that order, where it is not the numbering. */
  readonly order?: readonly number[];
  /** Where at most one item of a batch is active: every item's batch, once. An item that stands alone has its own. */
  readonly batches?: Batches;
  /** Where vertices arrive: their order. `batches` then follow from it, and are in that order. */
  readonly vertexOrder?: readonly number[];
  /** Whether these distinct items fit together. Exact. */
  fits(items: Items): boolean;
  /** The same structure with other values, names or order. */
  with(changes: Attributes): this;
  /** The instance on some of its items, which are renumbered in their ascending order. Rows left empty go. */
  restrictedTo(items: readonly number[]): this;
  /** What a message calls a row. */
  rowLabel(row: number): string;
  /** What a message says of an item that fits in no set, after "item 3 is", if not "larger than the capacity". */
  oversizedLabel?(item: number): string;
}

/** One row, which lists every item: `exact[0].sizes[j]` is item j's. */
export interface Knapsack extends Instance {
  readonly family: 'knapsack';
  readonly sizes: readonly number[];
  /** The exact total size, rounded once. */
  load(items: Items): number;
}

/** A row for each vertex; the edges are the items, and every size is 1. */
export interface Hypergraph extends Instance {
  readonly family: 'hypergraph';
  readonly edges: readonly (readonly number[])[];
  readonly vertexCount: number;
}

export const MATROID_KINDS = ['uniform', 'laminar', 'graphic', 'transversal', 'linear'] as const;
export type MatroidKind = (typeof MATROID_KINDS)[number];

/** A vertex or a slot, as its file names it. */
export type Label = string | number;

/** At most `capacity` of these items may be kept. The items ascend. */
export interface CappedSet {
  readonly items: readonly number[];
  readonly capacity: number;
}

/** What a matroid is made from. `edges`, `slots` and `vectors` have one entry an item. */
export type MatroidDefinition =
  | { readonly kind: 'uniform'; readonly n: number; readonly rank: number }
  | { readonly kind: 'laminar'; readonly n: number; readonly sets: readonly CappedSet[] }
  | { readonly kind: 'graphic'; readonly edges: readonly (readonly Label[])[] }
  | { readonly kind: 'transversal'; readonly slots: readonly (readonly Label[])[] }
  | { readonly kind: 'linear'; readonly prime: number; readonly vectors: readonly (readonly number[])[] };

/**
 * The feasible sets are the independent ones. There is a row x(F) ≤ rank(F) for each connected flat F that is
 * dependent, so P is the matroid polytope, and an item's rivals are the rest of its connected component.
 */
export interface Matroid extends Instance {
  readonly family: 'matroid';
  readonly kind: MatroidKind;
  readonly definition: MatroidDefinition;
  /** The size of a largest independent subset. An item that is listed twice counts once. */
  rank(items: Items): number;
  /** Every item that would not raise the rank, ascending. The items themselves and all loops are among them. */
  span(items: Items): number[];
}

/** A set is feasible if it is so in each constraint. The rows are theirs in turn, less those with no positive size. */
export interface Intersection extends Instance {
  readonly family: 'intersection';
  /** Each as a scheme of its own family would get it. */
  readonly constraints: readonly Instance[];
}

export interface InstanceOf {
  knapsack: Knapsack;
  hypergraph: Hypergraph;
  packing: Instance;
  matroid: Matroid;
  intersection: Intersection;
}

/** What an instance of any family may have besides its rows. */
export interface Attributes {
  readonly exactValues?: readonly Rational[];
  readonly names?: Names;
  readonly order?: readonly number[];
  /** Items that stand alone may be left out. It is ignored beside a `vertexOrder`. */
  readonly batches?: Batches;
  readonly vertexOrder?: readonly number[];
}

/** All that defines a packing system. */
export interface Blueprint extends Attributes {
  readonly n: number;
  readonly exact: readonly ExactRow[];
}

/**
 * Where x lies, each within the one before: anywhere, as any vector of chances; the natural LP; the strengthened one, in which a row's items above 1/2 have
 * x summing to at most 1; or the integral polytope, in which x is a mixture of feasible sets.
 */
export const RELAXATIONS = ['none', 'natural', 'strengthened', 'integral'] as const;
export type Relaxation = (typeof RELAXATIONS)[number];

export const isBig = (size: bigint, capacity: bigint): boolean => 2n * size > capacity;

/** Rows that are always at hand: enough to estimate work or to find an item's rivals, but not to decide what fits. */
export const outlineOf = (instance: Rows & Pick<Instance, 'outline'>): Rows => instance.outline ?? instance;

/** Whose rows are the vertices, where those arrive: of an intersection, its first constraint. */
export const graphOf = (instance: Instance): Instance => instance.constraints?.[0] ?? instance;

export const hasUnitSizes = (instance: Pick<Instance, 'exact' | 'outline'>): boolean =>
  (instance.outline ?? instance).exact.every(({ sizes, capacity }) =>
    sizes.every((size) => size === capacity || size === 0n),
  );

export const labelOf = (kind: string, names: readonly string[] | undefined, index: number): string =>
  `${kind} ${index}${names ? ` (${JSON.stringify(names[index])})` : ''}`;
