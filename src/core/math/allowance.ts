import { now } from './clock.js';

/**
 * How much work a computation may do. Work is counted, not timed, so that a seed fixes the result;
 * the clock matters only when the user sets a time limit.
 */
export class Allowance {
  spent = 0;
  private nextClockCheck = 0;
  private late = false;

  constructor(
    private readonly units: number,
    /** In epoch milliseconds. */
    readonly deadline = Infinity,
    private readonly parent?: Allowance,
  ) {}

  spend(units: number): void {
    this.spent += units;
    this.parent?.spend(units);
  }

  get left(): number {
    return Math.max(0, this.units - this.spent);
  }

  get exhausted(): boolean {
    if (this.spent >= this.nextClockCheck && this.deadline !== Infinity) {
      this.late = now() >= this.deadline;
      this.nextClockCheck = this.spent + 200;
    }
    return this.late || this.spent >= this.units;
  }

  /** Whether the deadline has passed, by the clock itself: for a loop whose steps are long or spend nothing. */
  get isLate(): boolean {
    this.late ||= this.deadline !== Infinity && now() >= this.deadline;
    return this.late;
  }

  /** At most `units` of what is left, for one step. What the step spends is spent here too. */
  part(units: number): Allowance {
    return new Allowance(Math.min(units, this.left), this.deadline, this);
  }
}

/** A unit is about the cost of one item in one call of a simple scheme; this many take roughly a second. */
export const WORK_SECOND = 5e7;
