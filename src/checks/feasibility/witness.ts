import type { Form } from '../../measure/runner.js';

/** A run whose output is infeasible, or that gives none. */
export interface OutputWitness {
  readonly kind: 'output';
  readonly form: Form;
  readonly active: readonly number[];
  readonly draws: readonly number[];
}
