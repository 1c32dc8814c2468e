import type { Rational } from '../math/rational.js';

export const FAMILIES = ['knapsack', 'hypergraph', 'packing'] as const;
export type Family = (typeof FAMILIES)[number];

/** A constraint, scaled to capacity 1. `sizes[i]` belongs to `items[i]`; the items ascend. */
export interface Row {
  readonly items: readonly number[];
  readonly sizes: readonly number[];
  readonly capacity: 1;
}

/** The same constraint in integers. */
export interface ExactRow {
  readonly items: readonly number[];
  readonly sizes: readonly bigint[];
  readonly capacity: bigint;
}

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

/** A packing system: the one model behind all three families. */
export interface Instance {
  readonly family: Family;
  readonly n: number;
  /** The most rows that any item lies in, and at least 1. */
  readonly k: number;
  readonly values: readonly number[];
  readonly exactValues: readonly Rational[];
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  readonly exact: readonly ExactRow[];
  /** `rivals[j]`: the other items that share a row with j. */
  readonly rivals: readonly (readonly number[])[];
  readonly names: Names;
  /** Whether these distinct items fit together. Exact. */
  fits(items: readonly number[]): boolean;
}

/** One row, which lists every item: `exact[0].sizes[j]` is item j's. */
export interface Knapsack extends Instance {
  readonly family: 'knapsack';
  readonly sizes: readonly number[];
  /** The exact total size, rounded once. */
  load(items: readonly number[]): number;
}

/** A row for each vertex; the edges are the items, and every size is 1. */
export interface Hypergraph extends Instance {
  readonly family: 'hypergraph';
  readonly edges: readonly (readonly number[])[];
  readonly vertexCount: number;
}

export interface InstanceOf {
  knapsack: Knapsack;
  hypergraph: Hypergraph;
  packing: Instance;
}

/** All that defines an instance. */
export interface Blueprint {
  readonly family: Family;
  readonly n: number;
  readonly exact: readonly ExactRow[];
  readonly exactValues?: readonly Rational[];
  readonly names?: Names;
}

/** The natural LP, or the strengthened one, in which a row's items above 1/2 have x summing to at most 1. */
export type Relaxation = 'natural' | 'strengthened';

export const isBig = (size: bigint, capacity: bigint): boolean => 2n * size > capacity;
