import type { Allowance } from '../../core/math/allowance.js';
import { largerBig } from '../../core/math/arrays.js';
import { divide } from '../../core/math/rational.js';

/**
 * What a search for the heaviest set keeps track of. Sets are compared in integers; bounds are doubles, and cut a
 * branch only with a margin far above their rounding error.
 */
export class Incumbent {
  items: number[] = [];
  weight = 0n;
  /** The weights as doubles in [0, 1]. */
  readonly scaled: number[];
  private readonly scale: bigint;
  private needed = 0;

  constructor(
    readonly weights: readonly bigint[],
    readonly allowance: Allowance,
    above: bigint,
  ) {
    this.scale = weights.reduce(largerBig, 1n);
    this.scaled = weights.map((weight) => divide(weight, this.scale));
    this.accept([], above);
  }

  accept(items: number[], weight: bigint): void {
    this.items = items;
    this.weight = weight;
    this.needed = divide(weight + 1n, this.scale) * (1 - 1e-11);
  }

  mayBeBeatenBy(scaledBound: number): boolean {
    return scaledBound >= this.needed;
  }
}
