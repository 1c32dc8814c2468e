import { type Chances, EnumeratedChances } from './chances.js';
import type { Runner } from './runner.js';

/** Remembers, by allowed work, the least support on which a scheme had too many outcomes. From there up it is not tried. */
export class Reach {
  private readonly failedAt = new Map<number, number>();

  enumerate<T>(runner: Runner, work: number, attempt: (chances: Chances) => T | undefined): T | undefined {
    const size = runner.problem.support.length;
    if (size >= (this.failedAt.get(work) ?? Infinity)) return undefined;
    const chances = new EnumeratedChances(runner);
    const result = attempt(chances);
    if (!result && chances.unexplored > 0 && !chances.paths.continuous) this.failedAt.set(work, size);
    return result;
  }
}
