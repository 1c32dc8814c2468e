// The ratio of what the scheme keeps to the benchmark, on one problem. Each side is a share of the total price: exact where
// the work reaches, and otherwise sampled. Under values, the scheme's side is the mean of its items' balances, weighted by
// their prices, so every exact method for a balance serves.

import type { Allowance } from '../../core/math/allowance.js';
import { maximum, sum } from '../../core/math/arrays.js';
import { around, type Interval, TOLERANCE } from '../../core/math/interval.js';
import { measure } from '../../measure/measure.js';
import { exactValue, type Means, type Method, type Value } from '../../measure/measurement.js';
import type { Runner } from '../../measure/runner.js';
import type { Problem } from '../../model/instances/problem.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { benchmarkOf, hasStrongerAdversary, runnerFor } from './claim.js';
import { allOutcomes, lawsOf, sampledLaws } from './outcomes.js';
import { linearPayoff, type Payoff, submodularPayoff } from './payoff.js';
import { ShareSamples, type Side } from './samples.js';
import type { SubmodularFunction } from './witness.js';
import { meanUnder, worstFunction } from './worst-function.js';

/** Covers the floating-point error of a sum of chances. */
export const SUM_ERROR = 2e-12;

/** The sides that are known exactly. */
export type KnownShares = Partial<Record<Side, Interval>>;

export class Ratio {
  /** Absent where both sides are exact. */
  readonly samples: ShareSamples | undefined;

  constructor(
    readonly runner: Runner,
    readonly payoff: Payoff,
    readonly known: KnownShares,
    private readonly exactMethod: Method,
    { random, falseAlarm }: Pick<Means, 'random' | 'falseAlarm'>,
  ) {
    const open = (['kept', 'benchmark'] as const).filter((side) => !known[side]);
    if (open.length > 0) this.samples = new ShareSamples(runner, payoff, open, random, falseAlarm / 2);
  }

  get method(): Method {
    return this.samples ? 'sampling' : this.exactMethod;
  }

  share(side: Side): Value {
    const interval = this.known[side];
    return interval ? exactValue(interval) : (this.samples as ShareSamples).of(side);
  }

  value(): Value {
    const { prices } = this.payoff;
    const [kept, benchmark] = [this.share('kept'), this.share('benchmark')];
    // Every benchmark earns at least the price of any one item.
    const floor = maximum(prices) / sum(prices);
    const estimate = kept.estimate / Math.max(floor, benchmark.estimate);
    return {
      interval: {
        lower: Math.max(0, kept.interval.lower / benchmark.interval.upper),
        upper: kept.interval.upper / Math.max(floor, benchmark.interval.lower),
      },
      estimate,
      noise: (kept.noise + (benchmark.noise && estimate * benchmark.noise)) / Math.max(floor, benchmark.estimate),
    };
  }
}

export function benchmarkShare(payoff: Payoff, allowance: Allowance): Interval | undefined {
  const expected = payoff.expectedBenchmark(allowance);
  return expected === undefined ? undefined : around(expected / sum(payoff.prices), SUM_ERROR);
}

/** A verdict rests on the code. A search takes declarations too. */
export type Purpose = 'decide' | 'exactSearch';

function linearRatio(runner: Runner, payoff: Payoff, purpose: Purpose, means: Means): Ratio {
  const { support } = runner.problem;
  const { prices } = payoff;
  const measured = measure(runner, { items: support }, purpose, means);
  const balances = measured?.refine ? undefined : measured;
  const meanAt = (end: keyof Interval): number =>
    sum(support.map((item) => prices[item] * (balances?.of(item).interval[end] ?? 0))) / sum(prices);
  const known = {
    kept: balances && { lower: meanAt('lower'), upper: meanAt('upper') },
    benchmark: benchmarkShare(payoff, means.allowance.part(means.work)),
  };
  return new Ratio(runner, payoff, known, balances?.method ?? 'sampling', means);
}

export interface MeasuredRatio {
  readonly ratio: Ratio;
  /** Whether some adversary, law or function may do worse than the one that was measured. */
  readonly isHeuristic: boolean;
}

/** A function that samples have chosen is a lucky one, so it is measured on other draws. */
function submodularRatio(runner: Runner, means: Means, given: SubmodularFunction | undefined): MeasuredRatio {
  const { problem } = runner;
  const { allowance, work, random } = means;
  const rows = allOutcomes(runner, true, allowance.part(work));
  if (rows?.every(({ unexplored }) => unexplored < TOLERANCE / 10)) {
    const laws = lawsOf(rows);
    const { f, isWorst } = worstFunction(laws, problem.support, allowance.part(work));
    const payoff = submodularPayoff(problem, f);
    const [kept, benchmark] = [laws.kept, laws.active].map((sets) => meanUnder(f, sets) / sum(payoff.prices));
    const unexplored = maximum(rows.map((row) => row.unexplored));
    const known = {
      kept: { lower: kept - SUM_ERROR, upper: kept + unexplored + SUM_ERROR },
      benchmark: around(benchmark, SUM_ERROR),
    };
    return { ratio: new Ratio(runner, payoff, known, 'enumeration', means), isHeuristic: !isWorst };
  }
  const f =
    given ?? worstFunction(sampledLaws(runner, random, allowance.part(work)), problem.support, allowance.part(work)).f;
  const payoff = submodularPayoff(problem, f);
  const known = { benchmark: benchmarkShare(payoff, allowance) };
  return { ratio: new Ratio(runner, payoff, known, 'sampling', means), isHeuristic: problem.support.length > 1 };
}

/** On a problem with a positive benchmark. Where the worst function would have to be estimated, `given` stands in for it. */
export function measureRatio(
  scheme: Scheme,
  problem: Problem,
  purpose: Purpose,
  means: Means,
  given?: SubmodularFunction,
): MeasuredRatio {
  const against = benchmarkOf(scheme);
  const runner = runnerFor(scheme, problem);
  const { ratio, isHeuristic } =
    against === 'submodular'
      ? submodularRatio(runner, means, given)
      : { ratio: linearRatio(runner, linearPayoff(problem, against), purpose, means), isHeuristic: false };
  return { ratio, isHeuristic: isHeuristic || hasStrongerAdversary(scheme, problem) };
}
