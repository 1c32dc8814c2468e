import type { CappedSet, IndependentSet, MatroidDefinition, MatroidKind } from '../../../instances/model.js';

export type DefinitionOf<K extends MatroidKind> = Extract<MatroidDefinition, { kind: K }>;

/** The circuits that single items close in one independent set. */
export interface Circuits {
  /** For an item that the set spans and does not hold: the items of the set that it can replace. */
  of(item: number): readonly number[];
  /** Those of a base after such a replacement, where that is quicker than starting afresh. */
  after?(leaves: number, enters: number): Circuits;
}

export const lesser = (left: bigint, right: bigint): bigint => (left < right ? left : right);

/** As much of some amounts as the polytope holds, in whole steps of a unit. */
export interface RisingPoint {
  /** Items that can rise no more, and the least full sets around them. Empty until something did not fit. */
  readonly blocked: ReadonlySet<number>;
  /** Raises an item by as much of `amount` as fits, and returns how much that was. */
  raise(item: number, amount: bigint): bigint;
}

/** What a kind whose flats can be exponentially many offers in their place. */
export interface Unlisted<D> {
  /** By item, a text that only its copies share. */
  copyKeys(definition: D): readonly string[];
  circuitsIn(definition: D, independent: readonly number[]): Circuits;
  /** Where a flow does what exchanges do in any matroid. An amount may stand for several copies of its item. */
  flow?(definition: D, amounts: readonly bigint[], unit: bigint): RisingPoint;
}

/** The mathematics of one kind of matroid. */
export interface Kind<D extends MatroidDefinition = MatroidDefinition> {
  itemCount(definition: D): number;
  emptySet(definition: D): IndependentSet;
  /** The loops, if any, and each dependent connected flat without them. The capacity is the rank. In any order. */
  flats(definition: D): CappedSet[];
  readonly unlisted?: Unlisted<D>;
  /** Item i is a copy of the old item `items[i]`. Two copies of one item can be swapped without changing any rank. */
  select(definition: D, items: readonly number[]): D;
  /**
   * The matroid with an item that is no loop contracted, or undefined if that may be of another kind. The item keeps
   * its place, for the caller to delete.
   */
  contract(definition: D, item: number): D | undefined;
}
