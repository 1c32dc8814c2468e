import { ascending, range, sum, withItem } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import { sumRationals, toNumber } from '../../core/math/rational.js';
import { Sampler } from '../../core/random/sampler.js';
import { batchNumbers } from '../../model/instances/batches.js';
import { exactColumns } from '../../model/instances/exact-rows.js';
import { GrowingSet } from '../../model/instances/fits.js';
import { type Instance, outlineOf } from '../../model/instances/model.js';
import type { Problem } from '../../model/instances/problem.js';
import { lawOf } from '../../model/law/law-of.js';
import type { SolveOptions } from '../../model/polytope/highs.js';
import { linearOracle } from '../../model/polytope/relaxation.js';
import { problemFor } from '../../schemes/plugin/domain.js';
import { estimatingFree } from '../../schemes/plugin/free.js';
import { valuesOf } from '../../schemes/plugin/parameters.js';
import { pointToSet } from '../../schemes/plugin/point-to-set.js';
import { relaxationOf, type Scheme } from '../../schemes/plugin/scheme.js';
import { claimedBalance } from '../claimed-balance.js';
import { Runner } from '../runner.js';
import type { SetFunction } from './objectives.js';
import { multilinearExtension, prune } from './submodular.js';

export interface RoundOptions extends SolveOptions {
  readonly trials?: number;
  readonly seed?: number;
  /** Also add what still fits, greedily, and report that apart. */
  readonly fill?: boolean;
  /** In place of the instance's values. */
  readonly objective?: SetFunction;
  /** The LP bound, if it is already known. */
  readonly lp?: number;
  onTrial?(done: number, total: number): void;
}

export interface Rounded {
  /** The best set of all trials. It is exactly feasible. */
  readonly items: readonly number[];
  readonly value: number;
  readonly mean: number;
}

export interface RoundResult extends Rounded {
  readonly trials: number;
  /** No feasible set is worth more. For a set function it is the LP on the single items' gains. */
  readonly lp: number;
  /** False when the LP was not solved in time, so that `lp` is a weaker bound. */
  readonly lpSolved?: false;
  /** The objective at x: v·x, or the multilinear extension. */
  readonly fractional: number;
  /** The least claimed balance, and the mean value that the claims promise; null where they promise none. */
  readonly guarantee: {
    readonly balance: number;
    readonly value: number;
    /** Present when `free` was estimated, so that the guarantee is not proved. */
    readonly approximate?: true;
    /** The part of the scheme's balance that was given up to draw sets quickly. The figures above allow for it. */
    readonly loss?: number;
  } | null;
  /** From how many runs side by side `free` was estimated, if it was past exact reach. */
  readonly freeRuns?: number;
  readonly fill?: Rounded;
}

export class InfeasibleRounding extends Error {}

/** Adds items in order of gain per size, each if it fits, its batch has none yet and, for a set function, it gains. */
function filler(
  instance: Instance,
  gains: readonly number[],
  objective?: SetFunction,
): (items: readonly number[]) => number[] {
  const { n, constraint } = instance;
  const { exact, columns } = outlineOf(instance);
  const entries = exactColumns(n, exact);
  const capacities = exact.map(({ capacity }) => capacity);
  const bulk = columns.map(({ sizes }, item) => sum(sizes) / gains[item]);
  const order = range(n)
    .filter((item) => gains[item] > 0)
    .sort((left, right) => bulk[left] - bulk[right]);
  const batchOf = batchNumbers(n, instance.batches);
  return (items) => {
    const room = capacities.slice();
    const taken = new Uint8Array(n);
    const usedBatches = new Set<number>();
    const independent = constraint.isListed ? undefined : new GrowingSet(instance);
    const take = (item: number): void => {
      independent?.add(item);
      taken[item] = 1;
      usedBatches.add(batchOf[item]);
      for (const { row, size } of entries[item]) room[row] -= size;
    };
    items.forEach(take);
    let [chosen, value] = [items, objective?.value(items) ?? 0];
    for (const item of order) {
      if (usedBatches.has(batchOf[item]) || !entries[item].every(({ row, size }) => size <= room[row])) continue;
      if (independent && !independent.hasRoomFor(item)) continue;
      if (objective) {
        const more = objective.value(withItem(chosen, item));
        if (more <= value) continue;
        [chosen, value] = [withItem(chosen, item), more];
      }
      take(item);
    }
    return range(n).filter((item) => taken[item]);
  };
}

class Scoreboard {
  private best: { items: readonly number[]; value: number } | undefined;
  private total = 0;

  constructor(
    private readonly instance: Instance,
    private readonly objective?: SetFunction,
  ) {}

  add(items: readonly number[]): void {
    const value = this.objective?.value(items) ?? sum(items.map((item) => this.instance.values[item]));
    this.total += value;
    if (!this.best || value > this.best.value) this.best = { items, value };
  }

  over(trials: number): Rounded {
    const { items, value } = this.best ?? { items: [], value: 0 };
    return {
      items,
      value: this.objective ? value : toNumber(sumRationals(items.map((item) => this.instance.exactValues[item]))),
      mean: this.total / trials,
    };
  }
}

function guaranteeOf(
  scheme: Scheme,
  problem: Problem,
  fractional: number,
  isLinear: boolean,
): RoundResult['guarantee'] {
  const { instance, x, support } = problem;
  // For a submodular objective the guarantee needs a monotone scheme and independent items.
  const coversObjective =
    isLinear || (scheme.claims.monotone && lawOf(problem).isIndependent && scheme.activation !== 'pairwise');
  const coversLaw = !problem.statedLaw || scheme.activation === 'pairwise';
  if (!coversLaw || scheme.claims.balance === undefined || support.length === 0 || !coversObjective) return null;
  const claims = claimedBalance(scheme, problem).map((claim) => Math.max(0, claim));
  const balance = support.reduce((least, item) => Math.min(least, claims[item]), 1);
  return {
    balance,
    value: isLinear ? sum(support.map((item) => claims[item] * x[item] * instance.values[item])) : balance * fractional,
  };
}

/** Of the time that is left, solving gets half, and estimating a quarter if that fails. The rest is for the trials. */
export function solvingTimes(deadline: number): { deadline: number; estimateDeadline: number } {
  const start = now();
  return { deadline: (start + deadline) / 2, estimateDeadline: (start + 3 * deadline) / 4 };
}

/** Where x is given, the LP is only for the bound, which is not worth waiting for without end. */
const BOUND_PATIENCE_MS = 120_000;

/** Samples R(x), resolves it with the scheme, and keeps the best set of some trials. */
function roundByTrials(scheme: Scheme, given: Problem, options: RoundOptions): RoundResult {
  const { trials = 100, seed = 1, objective, deadline = Infinity } = options;
  const problem = problemFor(scheme, given);
  const { instance, x } = problem;
  const base = objective?.value([]) ?? 0;
  const gains = objective
    ? range(instance.n).map((item) => Math.max(0, objective.value([item]) - base))
    : instance.values;
  const fill = options.fill ? filler(instance, gains, objective) : undefined;
  const runner = problem.support.length > 0 ? new Runner(pointToSet(scheme), problem) : undefined;
  const random = new Sampler(`${seed}/round`);
  const [plain, filled] = [new Scoreboard(instance, objective), new Scoreboard(instance, objective)];
  let done = 0;
  const trial = (): void => {
    runner?.run(runner.draws.draw(random), random);
    const kept = Array.from(runner?.output ?? []).sort(ascending);
    if (!instance.fits(kept)) throw new InfeasibleRounding(`keeps a set of ${kept.length} items that does not fit`);
    const items = objective && !objective.monotone ? prune(objective, kept) : kept;
    options.onTrial?.(done, trials);
    plain.add(items);
    if (fill) filled.add(fill(items));
    done++;
  };
  // One trial comes before the bound, so that there is a set however long the LP takes.
  if (trials > 0) trial();
  const solving = {
    ...solvingTimes(Math.min(deadline, now() + BOUND_PATIENCE_MS)),
    onIteration: options.onIteration,
  };
  const { upperBound, solved } =
    options.lp === undefined
      ? linearOracle(instance, relaxationOf(scheme), solving)(gains)
      : { upperBound: options.lp, solved: true };
  const start = now();
  const hasTimeForAnother = (): boolean => now() + (now() - start) / done < deadline;
  while (done < trials && hasTimeForAnother()) trial();
  const fractional = objective
    ? multilinearExtension(objective, x, random)
    : sum(x.map((share, item) => share * instance.values[item]));
  return {
    ...plain.over(done),
    trials: done,
    lp: options.lp ?? base + upperBound,
    ...(!solved && { lpSolved: false }),
    fractional,
    guarantee: guaranteeOf(scheme, problem, fractional, !objective),
    ...(fill && { fill: filled.over(done) }),
  };
}

/** An exact decomposition can take exponential time. It is trusted on as many items as a plain check generates. */
const MOST_DECOMPOSED_ITEMS = 64;

export function round(scheme: Scheme, given: Problem, options: RoundOptions = {}): RoundResult {
  const lossy = given.support.length > MOST_DECOMPOSED_ITEMS ? scheme.lossySetForm?.(valuesOf(scheme)) : undefined;
  if (lossy) {
    const result = round({ ...lossy.scheme, name: scheme.name }, given, options);
    return { ...result, guarantee: result.guarantee && { ...result.guarantee, loss: lossy.loss } };
  }
  const { result, runs } = estimatingFree(`${options.seed ?? 1}/free`, () => roundByTrials(scheme, given, options));
  if (runs === undefined) return result;
  return { ...result, guarantee: result.guarantee && { ...result.guarantee, approximate: true }, freeRuns: runs };
}
