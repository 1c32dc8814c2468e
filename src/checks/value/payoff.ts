import type { Allowance } from '../../core/math/allowance.js';
import { leastBy, sum } from '../../core/math/arrays.js';
import type { Runner } from '../../measure/runner.js';
import type { Problem } from '../../model/instances/problem.js';
import { lawOf } from '../../model/law/law-of.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import { bestValueFinder, prophetValue } from './prophet.js';
import { evaluator, tabulated } from './submodular-function.js';
import type { SubmodularFunction, ValueWitness } from './witness.js';

/** What the scheme and the benchmark earn on one problem. Neither earns more from a set than its items would one by one. */
export interface Payoff {
  readonly witness: ValueWitness;
  /** By item, what it is worth alone. */
  readonly singles: readonly number[];
  /** By item, that times its x. */
  readonly prices: readonly number[];
  /** After a run on this set. */
  kept(runner: Runner, active: readonly number[]): number;
  benchmark(active: readonly number[], allowance: Allowance): number;
  /** The mean of that, if the allowance reaches. */
  expectedBenchmark(allowance: Allowance): number | undefined;
}

export const keptFrom = ({ shares }: Runner, active: readonly number[]): number[] =>
  active.filter((item) => shares[item] === 1);

function pricedBy({ support, x }: Problem, singles: readonly number[], about: Omit<ValueWitness, 'kind' | 'item'>) {
  const rarestFirst = support.toSorted((left, right) => x[left] - x[right]);
  const item = leastBy(rarestFirst, (each) => -singles[each]) as number;
  const witness: ValueWitness = { kind: 'value', ...about, item };
  return { witness, singles, prices: singles.map((single, each) => single * x[each]) };
}

/** Under the instance's values. */
export function linearPayoff(problem: Problem, against: Exclude<Benchmark, 'submodular'>): Payoff {
  const { values } = problem.instance;
  const common = {
    ...pricedBy(problem, values, { against }),
    kept: ({ shares }: Runner, active: readonly number[]) => sum(active.map((item) => values[item] * shares[item])),
  };
  return against === 'prophet'
    ? {
        ...common,
        benchmark: bestValueFinder(problem.instance),
        expectedBenchmark: (allowance) => prophetValue(problem, allowance),
      }
    : {
        ...common,
        benchmark: (active) => sum(active.map((item) => values[item])),
        expectedBenchmark: () => sum(common.prices),
      };
}

/** A function of up to this many items is written out, and its mean is found exactly. */
export const MOST_TABULATED_ITEMS = 10;

export function submodularPayoff(problem: Problem, f: SubmodularFunction): Payoff {
  const valueOn = evaluator(f);
  const singles = problem.x.map((_, item) => valueOn([item]));
  return {
    ...pricedBy(problem, singles, { against: 'submodular', function: f }),
    kept: (runner, active) => valueOn(keptFrom(runner, active)),
    benchmark: valueOn,
    expectedBenchmark(allowance) {
      if (f.items.length > MOST_TABULATED_ITEMS) return undefined;
      const chances = lawOf(problem).table(f.items);
      allowance.spend(f.items.length * chances.length);
      return sum(tabulated(f).table.map((value, mask) => value * chances[mask]));
    },
  };
}
