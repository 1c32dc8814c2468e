import type { Quantity } from '../quantity.js';

/** What a scheme may declare besides its claims. */
export type Declaration = 'marginals' | 'set-form' | 'local' | 'symmetric' | 'structure';

/** Two chances that a declaration says are equal. */
export interface Disagreement {
  readonly kind: 'disagreement';
  readonly declaration: Declaration;
  readonly below: Quantity;
  readonly above: Quantity;
}
