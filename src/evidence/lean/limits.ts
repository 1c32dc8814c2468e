import { InputError } from '../../core/errors.js';

/** The kernel's time and memory grow with each of these. docs/prove-a-bound.md gives what they come to. */
export const MOST_STATES = 20_000;
export const MOST_ROWS = 1024;
/** The kernel tries each divisor in turn. */
export const LARGEST_PRIME = 1_000_000;

export function refuse(reason: string): never {
  throw new InputError(`it cannot be written in Lean: ${reason}`);
}
