import { tabulate } from '../math/arrays.js';
import { poissonMass } from '../math/distributions.js';
import { checkChance, checkCount, checkMean, isUncertain, NEGLIGIBLE, totalWeight } from './arguments.js';
import { withBoundMethods } from './bound.js';
import { Chooser, firstPoissonMass } from './chooser.js';

/** Thrown through the program to end a path. It is no Error, so it costs no stack trace. */
export const ABANDONED = Symbol('path abandoned by the enumerator');

/** Paths rarer than this are left unexplored, which ends Poisson tails and unbounded loops. */
const RAREST_PATH = 1e-15;
const LONGEST_PATH = 100_000;

/** One draw on the current path: the option taken, and the chances of the options. */
interface Branch {
  option: number;
  /** The chance of reaching this draw. */
  reach: number;
  /** Chances by option, or undefined when all `options` are alike. */
  chances: readonly number[] | undefined;
  options: number;
}

/**
 * Visits every outcome of a program, by running it once a path: earlier draws are replayed and the last is advanced.
 * What is not visited is counted in `unexplored`.
 *
 *     for (paths.start(); paths.next(); ) { const result = paths.run(program); if (paths.complete) use(result, paths.chance); }
 */
export class Enumerator extends Chooser {
  /** The chance of the current path. */
  chance = 1;
  /** Whether the program ran to its end on the current path. */
  complete = true;
  /** Whether the program called `uniform()`, which stops the enumeration. */
  continuous = false;
  /** Whether a path was too rare to follow, however little chance that leaves unexplored. */
  pruned = false;
  /** How many draws the current path has made. */
  depth = 0;
  private readonly branches: Branch[] = [];
  private length = 0;
  private fresh = true;

  start(): void {
    this.length = 0;
    this.chance = 1;
    this.fresh = true;
    this.continuous = false;
    this.pruned = false;
  }

  /** Moves to the next path; false when there is none. */
  next(): boolean {
    this.depth = 0;
    this.complete = true;
    if (this.fresh) {
      this.fresh = false;
      return true;
    }
    if (this.continuous) return false;
    for (; this.length > 0; this.length--) if (this.advance(this.branches[this.length - 1])) return true;
    return false;
  }

  /** The draws of the current path, as a `Script` reads them. */
  get draws(): number[] {
    return this.branches.slice(0, this.depth).map(({ option }) => option);
  }

  /** The share of all paths that come before this one, were the tree of draws balanced. */
  get progress(): number {
    let [done, share] = [0, 1];
    for (const { option, options } of this.branches.slice(0, this.length)) {
      share /= options;
      done += option * share;
    }
    return done + share;
  }

  run<T>(program: (random: Enumerator) => T): T | undefined {
    try {
      return program(this);
    } catch (error) {
      if (this.complete) throw error;
      return undefined;
    }
  }

  private advance(branch: Branch): boolean {
    const { chances, options, reach } = branch;
    while (++branch.option < options) {
      this.chance = chances ? reach * chances[branch.option] : reach / options;
      if (this.chance >= RAREST_PATH) return true;
      this.pruned ||= this.chance > 0;
      if (!chances) break;
    }
    return false;
  }

  private open(options: number, chances?: readonly number[]): number {
    if (this.complete && this.length < LONGEST_PATH) {
      const branch = { option: -1, reach: this.chance, chances, options };
      if (this.advance(branch)) {
        this.branches[this.length++] = branch;
        this.depth++;
        return branch.option;
      }
    }
    return this.abandon();
  }

  private abandon(): never {
    this.complete = false;
    throw ABANDONED;
  }

  bernoulli(p: number): boolean {
    if (!isUncertain(p)) {
      checkChance(p);
      return p > 0.5;
    }
    if (this.depth < this.length) return this.branches[this.depth++].option === 1;
    return this.open(2, [1 - p, p]) === 1;
  }

  integer(n: number): number {
    if (this.depth < this.length) return this.branches[this.depth++].option;
    checkCount(n);
    return this.open(n);
  }

  pick(weights: readonly number[]): number {
    if (this.depth < this.length) return this.branches[this.depth++].option;
    const total = totalWeight(weights);
    return this.open(
      weights.length,
      tabulate(weights.length, (index) => (weights[index] > NEGLIGIBLE * total ? weights[index] / total : 0)),
    );
  }

  protected count(mean: number, least: 0 | 1): number {
    if (this.depth < this.length) return this.branches[this.depth++].option;
    checkMean(mean);
    if (mean > LONGEST_PATH) return this.abandon();
    const chances: number[] = least === 1 ? [0] : [];
    let mass = firstPoissonMass(mean, least);
    while (chances.length <= mean + least || mass * this.chance >= RAREST_PATH) {
      chances.push(mass);
      mass = mean > 500 ? poissonMass(chances.length, mean) : (mass * mean) / chances.length;
    }
    this.pruned ||= mass > 0;
    return this.open(chances.length, chances);
  }

  uniform(): number {
    this.continuous = true;
    return this.abandon();
  }
}

export interface Enumeration {
  /** The chance of the outcomes that were not visited: tails, and whatever lay past the budget. */
  readonly unexplored: number;
  readonly paths: number;
}

/** A program compiled against one set of bound methods slows down on the next, so the last enumerator is used again. */
let idle: Enumerator | undefined;

/** Calls `visit` with each result of `program` and its chance, for at most `maxPaths` paths. */
export function enumerate<T>(
  program: (random: Enumerator) => T,
  visit: (result: T, chance: number) => void,
  maxPaths = 1e6,
): Enumeration {
  const enumerator = idle ?? withBoundMethods(new Enumerator());
  idle = undefined;
  let explored = 0;
  let paths = 0;
  for (enumerator.start(); paths < maxPaths && enumerator.next(); paths++) {
    const result = enumerator.run(program);
    if (!enumerator.complete) continue;
    explored += enumerator.chance;
    visit(result as T, enumerator.chance);
  }
  idle = enumerator;
  return { unexplored: Math.max(0, 1 - explored), paths };
}
