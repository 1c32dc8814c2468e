import type { Form } from '../measure/runner.js';

/** A chance to be kept: from one active set or, without one, from R(x). Of several items it is their average. */
export interface Quantity {
  readonly source: Form | 'shortcut' | 'claim';
  readonly items: readonly number[];
  readonly active?: readonly number[];
}

/** A violation that is a comparison says that the first of these is below the second. */
export type Sides = readonly [below: Quantity, above: Quantity];
