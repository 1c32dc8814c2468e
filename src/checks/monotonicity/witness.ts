import type { NestedPair } from '../../measure/least-drop.js';

/** An item that is likelier to be kept from the larger of two sets. */
export interface PairWitness extends NestedPair {
  readonly kind: 'pair';
}
