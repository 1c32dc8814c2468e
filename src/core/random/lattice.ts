import { Sampler } from './sampler.js';

const PRIMES = [
  2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103, 107, 109,
  113, 127, 131,
];
const STEPS = Int32Array.from(PRIMES, (prime) => Math.floor((Math.sqrt(prime) % 1) * 2 ** 32) | 1);

/**
 * Spreads the first draws of successive runs evenly (a shifted Kronecker sequence), so that a mean over few runs
 * is close. The runs are not independent: this steers a search, and is never evidence.
 */
export class LatticeSampler extends Sampler {
  private readonly shifts = new Int32Array(STEPS.length);
  private run = 0;
  private dimension = 0;

  constructor(seed: string) {
    super(seed);
    for (let dimension = 0; dimension < STEPS.length; dimension++) this.shifts[dimension] = super.word();
  }

  override nextRun(): void {
    this.run++;
    this.dimension = 0;
  }

  protected override word(): number {
    if (this.dimension === STEPS.length) return super.word();
    const dimension = this.dimension++;
    return (this.shifts[dimension] + Math.imul(this.run, STEPS[dimension])) >>> 0;
  }

  override uniform(): number {
    return (this.word() + 0.5) / 2 ** 32;
  }

  /** A word for each item. The low bytes of lattice points move in step, so items that shared a word would be correlated. */
  override subset(items: readonly number[], chances: readonly number[], forced = -1): number[] {
    const drawn: number[] = [];
    for (let position = 0; position < items.length; position++) {
      const item = items[position];
      if (item === forced || this.word() < chances[item] * 2 ** 32) drawn.push(item);
    }
    return drawn;
  }
}
