import type { CappedSet, MatroidDefinition, MatroidKind } from '../../../instances/model.js';

export type DefinitionOf<K extends MatroidKind> = Extract<MatroidDefinition, { kind: K }>;

/** An independent set that grows and shrinks like a stack. It is all that `rank` and `span` need of a kind. */
export interface IndependentSet {
  /** Takes in an item that it does not hold, unless that would make it dependent. */
  add(item: number): boolean;
  /** Takes out the item that came in last. */
  remove(item: number): void;
}

/** The mathematics of one kind of matroid. */
export interface Kind<D extends MatroidDefinition = MatroidDefinition> {
  itemCount(definition: D): number;
  emptySet(definition: D): IndependentSet;
  /** The loops, if any, and each dependent connected flat without them. The capacity is the rank. In any order. */
  flats(definition: D): CappedSet[];
  /** Item i is a copy of the old item `items[i]`. Two copies of one item can be swapped without changing any rank. */
  select(definition: D, items: readonly number[]): D;
  /**
   * The matroid with an item that is no loop contracted, or undefined if that may be of another kind. The item keeps
   * its place, for the caller to delete.
   */
  contract(definition: D, item: number): D | undefined;
}
