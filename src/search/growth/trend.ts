import type { Interval } from '../../core/math/interval.js';

/** How a pattern's value falls as its parts are repeated. */
export interface Trend {
  /** Of the two largest readings. */
  readonly items: readonly [number, number];
  readonly values: readonly [number, number];
  readonly claim: number;
  /** The value at infinitely many repeats. It is an estimate, and refutes nothing. */
  readonly limit: number;
  /** Whether the values are estimates from samples. */
  readonly isEstimated?: boolean;
  /** Every reading. Results of earlier releases may lack this field, and those that follow. */
  readonly points?: readonly { readonly repeats: number; readonly items: number; readonly value: number }[];
  /** The limit with its error. */
  readonly range?: Interval;
  /** Whether the limit lies below the claim by more than its error. */
  readonly isBelowClaim?: boolean;
}
