import type { Strategy } from '../../measure/measurement.js';
import type { LawModel } from '../law-model.js';

/** An item that is kept too seldom. */
export interface BalanceWitness extends LawModel {
  readonly kind: 'balance';
  readonly item: number;
  /** These look alike and include `item`, and it is their average that is too low. */
  readonly items?: readonly number[];
  /** With this it is some item's chance that is too low, as no scheme can do better. */
  readonly byCeiling?: boolean;
  /** Set on confirming, against an adversary who watches the run. */
  readonly strategy?: Strategy;
}
