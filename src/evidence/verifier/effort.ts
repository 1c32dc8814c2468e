// The verifier's reach. Its work is counted and not timed, so a file gets the same answer on every machine.

import type Fraction from 'fraction.js';
import { demandInReach } from './demand.js';

/** A step is about one operation on small integers in a list. This many take a few seconds. */
const MOST_STEPS = 400_000_000;
/** Adding or multiplying two short fractions, which reduces the result. */
const FRACTION_STEPS = 120;

export class Effort {
  private steps = 0;

  spend(steps: number): void {
    this.steps += steps;
    demandInReach(this.steps <= MOST_STEPS, 'the instance is too large for the verifier to work through');
  }

  /** For so many operations on fractions like this one. Euclid's algorithm makes a division for each few bits. */
  spendOn({ n, d }: Fraction, operations: number): void {
    const digits = (n > d ? n : d).toString(16).length;
    this.spend(operations * (FRACTION_STEPS + 32 * digits + digits ** 2 / 4));
  }
}
