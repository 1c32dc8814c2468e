import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import type { LawModel } from '../law-model.js';

/** A monotone submodular function that depends on `items` alone. */
export interface SubmodularFunction {
  readonly items: readonly number[];
  /** Whole numbers, by bit mask over `items`. Without it, the function is 1 on a set that holds any of them, and else 0. */
  readonly table?: readonly number[];
}

/** A problem on which the scheme keeps too little value. */
export interface ValueWitness extends LawModel {
  readonly kind: 'value';
  readonly against: Benchmark;
  /** The item whose loss costs most, around which a search works. */
  readonly item: number;
  /** Against `submodular`, what stands in for the instance's values. */
  readonly function?: SubmodularFunction;
}
