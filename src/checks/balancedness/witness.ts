import type { Strategy } from '../../measure/measurement.js';

/** An item that is kept too seldom. */
export interface BalanceWitness {
  readonly kind: 'balance';
  readonly item: number;
  /** These look alike and include `item`, and it is their average that is too low. */
  readonly items?: readonly number[];
  /** With this it is some item's chance that is too low, as no scheme can do better. */
  readonly byCeiling?: boolean;
  /** Set on confirming, where the instance alone does not say how the item came to get so little. */
  readonly activation?: 'pairwise' | 'vertices';
  readonly arrival?: 'random';
  readonly strategy?: Strategy;
}
