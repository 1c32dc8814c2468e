import type { Random } from '../../core/random/random.js';
import type { ExactSet } from '../instances/problem.js';

/** An active set as it was drawn. Where vertices arrive at random times, those times come with it. */
export type DrawnSet = readonly number[] & { readonly vertexTimes?: readonly number[] };

export interface Draws {
  /** The work of one `draw`. */
  readonly drawWork: number;
  /** It can be enumerated like a scheme's draws. */
  draw(random: Random, given?: number): DrawnSet;
}

/**
 * Which sets of items are active, and with what chances. Item j is active with chance x_j under every law. Sets ascend.
 * Wherever `given` is passed, the law is conditioned on that item being active, which may change the others' chances.
 */
export interface Law extends Draws {
  /** Whether items are active independently. A method that relies on that must ask, and stand down otherwise. */
  readonly isIndependent: boolean;
  /** The same for the instance's batches, of each of which at most one item is active. */
  readonly hasIndependentBatches: boolean;
  /** How many sets have a chance, and their mean size when each counts once. Ask before listing them. */
  extent(given?: number): { readonly sets: number; readonly meanSize: number };
  /** Visits each set that has a chance, a fullest one first, until `visit` returns false. The array is used again. */
  everySet(visit: (active: readonly number[], chance: number) => boolean, given?: number): boolean;
  /** Each set that has a chance, in exact arithmetic, a fullest one last. */
  exactSets(given?: number): ExactSet[];
  /** The chance that just these of `items` are active, for each subset of them, by bit mask. */
  table(items: readonly number[], given?: number): Float64Array;
  /** `table`, exactly: whole numbers in proportion to the chances. */
  exactTable(items: readonly number[]): bigint[];
  draw(random: Random, given?: number): number[];
}
