import { Sampler } from './sampler.js';

const DIMENSIONS = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
const STEPS = DIMENSIONS.map((prime) => Math.floor((Math.sqrt(prime) % 1) * 2 ** 32) | 1);

/**
 * Spreads the first draws of successive runs evenly (a shifted Kronecker sequence), so that a mean over few runs
 * is close. The runs are not independent: this steers a search, and is never evidence.
 */
export class LatticeSampler extends Sampler {
  private readonly point: Uint32Array;
  private dimension = 0;

  constructor(seed: string) {
    super(seed);
    this.point = Uint32Array.from(STEPS, () => super.word());
  }

  nextRun(): void {
    for (let index = 0; index < STEPS.length; index++) this.point[index] += STEPS[index];
    this.dimension = 0;
  }

  protected override word(): number {
    return this.dimension < STEPS.length ? this.point[this.dimension++] : super.word();
  }

  override uniform(): number {
    return (this.word() + 0.5) / 2 ** 32;
  }
}
