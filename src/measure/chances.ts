import { InputError, messageOf, quote } from '../core/errors.js';
import type { Allowance } from '../core/math/allowance.js';
import { enclose, type Interval } from '../core/math/interval.js';
import { Enumerator } from '../core/random/enumerator.js';
import { LatticeSampler } from '../core/random/lattice.js';
import type { Problem } from '../model/instances/problem.js';
import type { ActiveSet, Marginals, Scheme } from '../schemes/plugin/scheme.js';
import { watchesTheRun } from '../schemes/plugin/scheme.js';
import { watched } from '../schemes/plugin/scheme-calls.js';
import type { Runner } from './runner.js';

/** A way to compute y(A), each item's chance to be kept from an active set. */
export interface Chances {
  readonly problem: Problem;
  /** After `compute`, the chance seen for each active item. Other entries are stale. */
  readonly kept: Float64Array;
  /** After `compute`, the chance of the outcomes that were not seen. */
  readonly unexplored: number;
  /** The most that floating-point error can have moved an entry of `kept`, over all calls so far. */
  readonly floatError: number;
  /** The least work that a call on this many items takes. */
  cost(activeCount: number): number;
  /** False if it was cut short; `kept` and `unexplored` then still enclose the truth. */
  compute(active: ActiveSet, allowance: Allowance): boolean;
}

export const chanceInterval = ({ kept, unexplored, floatError }: Chances, item: number): Interval =>
  enclose(kept[item], unexplored, floatError);

/** Less than this missing from a sum of chances is floating-point error, not a tail. */
const SUM_NOISE = 1e-15;
/** An enumeration that looks this many times dearer than its allowance is given up early. */
const HOPELESS = 100;
/** A path is abandoned by an exception, which costs far more than a draw. */
const ABANDONING_WORK = 100;

/** y(A) from every outcome of the scheme's own code. */
export class EnumeratedChances implements Chances {
  readonly problem: Problem;
  readonly kept: Float64Array;
  unexplored = 0;
  floatError = 1e-14;
  readonly paths = new Enumerator();
  /** Sees each outcome, in the runner; returning false stops the enumeration. */
  visit: ((active: ActiveSet, chance: number) => boolean) | undefined;

  constructor(readonly runner: Runner) {
    this.problem = runner.problem;
    this.kept = new Float64Array(runner.shares.length);
  }

  cost(activeCount: number): number {
    return this.runner.cost(activeCount);
  }

  compute(active: ActiveSet, allowance: Allowance): boolean {
    const { kept, paths, runner } = this;
    const { shares } = runner;
    const cost = runner.cost(active.length);
    let explored = 0;
    let count = 0;
    let finished = true;
    for (paths.start(); paths.next(); ) {
      const isHopeless = count % 512 === 511 && (count * cost) / paths.progress > HOPELESS * allowance.left;
      if (allowance.exhausted || isHopeless) {
        finished = false;
        break;
      }
      try {
        runner.run(active, paths);
      } catch (error) {
        if (paths.complete) throw error;
      }
      allowance.spend(cost + runner.takeExtraWork() + 1.5 * paths.depth + (paths.complete ? 0 : ABANDONING_WORK));
      if (!paths.complete) continue;
      const { chance } = paths;
      for (let position = 0; position < active.length; position++) {
        const item = active[position];
        kept[item] = (count === 0 ? 0 : kept[item]) + chance * shares[item];
      }
      count++;
      explored += chance;
      if (this.visit && !this.visit(active, chance)) {
        finished = false;
        break;
      }
    }
    if (count === 0) for (const item of active) kept[item] = 0;
    this.unexplored = 1 - explored > SUM_NOISE ? 1 - explored : 0;
    if (count > 20) this.floatError = Math.max(this.floatError, 1e-14 + count * Number.EPSILON);
    return finished && !paths.continuous;
  }
}

function callClosedForm<T>(scheme: Scheme, problem: Problem, call: () => T): T {
  return watched(problem, () => {
    try {
      return call();
    } catch (error) {
      throw new InputError(
        `${scheme.name}: marginals threw on an instance of ${problem.instance.n} items: ${messageOf(error)}`,
      );
    }
  });
}

function checkedEntry(scheme: Scheme, values: ArrayLike<number> | undefined, item: number): number {
  const value = values?.[item];
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new InputError(
    `${scheme.name}: marginals gave ${quote(value)} for item ${item}; it must give a number for each item`,
  );
}

/** What is allowed for the floating-point error in a scheme's closed form. */
export const CLOSED_FORM_ERROR = 1e-12;

class ClosedFormChances implements Chances {
  readonly kept: Float64Array;
  readonly unexplored = 0;
  readonly floatError = CLOSED_FORM_ERROR;

  constructor(
    private readonly scheme: Scheme,
    readonly problem: Problem,
    private readonly marginals: Marginals,
  ) {
    this.kept = new Float64Array(problem.instance.n);
  }

  cost(activeCount: number): number {
    return 15 + this.kept.length / 2 + 8 * activeCount;
  }

  compute(active: ActiveSet, allowance: Allowance): boolean {
    const values = callClosedForm(this.scheme, this.problem, () => this.marginals(active.slice()));
    for (const item of active) this.kept[item] = checkedEntry(this.scheme, values, item);
    allowance.spend(this.cost(active.length));
    return !allowance.exhausted;
  }
}

/** A scheme's closed form on one problem: y(A), or each item's balancedness, or neither. */
export interface ClosedForm {
  readonly chances?: Chances;
  readonly balance?: readonly number[];
}

export function closedFormOf(scheme: Scheme, problem: Problem): ClosedForm {
  const given =
    scheme.marginals && callClosedForm(scheme, problem, () => scheme.marginals?.(problem.instance, problem.x.slice()));
  if (given === undefined) return {};
  if (typeof given === 'function') return { chances: new ClosedFormChances(scheme, problem, given) };
  // A scheme is not told a stated law or an adversary's strategy, so the balances that it gives are not about those.
  if (problem.statedLaw || scheme.activation === 'pairwise' || watchesTheRun(scheme.arrival)) return {};
  return { balance: problem.x.map((share, item) => (share > 0 ? checkedEntry(scheme, given, item) : 0)) };
}

/** Estimating every active set pays only with at least this many runs for each. */
export const LEAST_SET_RUNS = 60;

/** The standard error of the difference of two such estimates. */
export const dropNoise = (runs: number): number => 0.6 / Math.sqrt(runs);

/** An estimate of y(A) from evenly spread runs, the same for every set. It steers a search and is never evidence. */
export class EstimatedChances implements Chances {
  readonly problem: Problem;
  readonly kept: Float64Array;
  readonly unexplored = 0;
  readonly floatError = 0;

  constructor(
    private readonly runner: Runner,
    private readonly runs: number,
    private readonly seed: string,
  ) {
    this.problem = runner.problem;
    this.kept = new Float64Array(runner.shares.length);
  }

  cost(activeCount: number): number {
    return this.runs * this.runner.cost(activeCount);
  }

  compute(active: ActiveSet, allowance: Allowance): boolean {
    const { kept, runner, runs } = this;
    const random = new LatticeSampler(this.seed);
    for (const item of active) kept[item] = 0;
    for (let run = 0; run < runs; run++) {
      random.nextRun();
      runner.run(active, random);
      for (const item of active) kept[item] += runner.shares[item] / runs;
    }
    allowance.spend(100 + this.cost(active.length) + runner.takeExtraWork());
    return true;
  }
}
