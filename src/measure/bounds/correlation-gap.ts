import { InputError } from '../../core/errors.js';
import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { sum } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import { confidenceInterval, DEFAULT_FALSE_ALARM, Tallies } from '../../core/math/confidence.js';
import { exactly, type Figure } from '../../core/math/figure.js';
import type { Interval } from '../../core/math/interval.js';
import {
  divide,
  dot,
  isPositive,
  ONE,
  overCommonDenominator,
  type Rational,
  sumRationals,
  toNumber,
} from '../../core/math/rational.js';
import { Sampler } from '../../core/random/sampler.js';
import { components } from '../../model/instances/components.js';
import { type Problem, restrictProblem } from '../../model/instances/problem.js';
import { lawOf } from '../../model/law/law-of.js';
import { heaviestSet } from '../../model/polytope/heaviest-set.js';
import { lpOptimum } from '../../model/polytope/relaxation.js';
import { expectedOptimum } from './expected-optimum.js';

export interface GapOptions {
  readonly seed?: number;
  /** In epoch milliseconds. */
  readonly deadline?: number;
}

const NARROW_ENOUGH = 1e-3;

/** A confidence interval for the expected optimum. Where a sample's optimum is not proven, both of its bounds are tallied. */
function sampleOptimum(problem: Problem, { seed = 1, deadline }: GapOptions): Interval {
  const { instance } = problem;
  const { numerators, denominator } = overCommonDenominator(instance.exactValues);
  const most = Math.min(sum(instance.values), lpOptimum(instance, 'natural', { deadline }).upperBound * (1 + 1e-9));
  const law = lawOf(problem);
  const [random, tallies] = [new Sampler(`${seed}/gap`), new Tallies(2)];
  const allowance = new Allowance(4 * WORK_SECOND, deadline);
  const end = (stream: number): Interval => confidenceInterval(tallies.latest(stream), DEFAULT_FALSE_ALARM / 2);
  for (
    let sample = 1;
    !allowance.exhausted && (sample % 256 > 0 || end(1).upper - end(0).lower > NARROW_ENOUGH * end(0).lower);
    sample++
  ) {
    const active = law.draw(random);
    const weights = numerators.map(() => 0n);
    for (const item of active) weights[item] = numerators[item];
    const all = sum(active.map((item) => instance.values[item]));
    const found = instance.fits(active)
      ? undefined
      : heaviestSet(instance, weights, new Allowance(0.02 * WORK_SECOND, Infinity, allowance));
    const lower = found ? divide(found.weight, denominator) : all;
    tallies.add(0, Math.min(1, lower / most));
    tallies.add(1, Math.min(1, (!found || found.proven ? lower : all) / most));
    allowance.spend(instance.n + (found ? 200 + 10 * instance.n + 40 * active.length : 10));
  }
  return { lower: most * end(0).lower, upper: most * end(1).upper };
}

/** CG(v, x): an exact fraction where each connected part is within reach, and otherwise a confidence interval. */
export function correlationGap(problem: Problem, options: GapOptions = {}): Figure {
  const { instance, exactX, support } = problem;
  const worth = dot(instance.exactValues, exactX);
  if (!isPositive(worth)) {
    if (instance.fits(support)) return exactly(ONE);
    throw new InputError(
      'v·x is 0 and the support of x does not fit, so the correlation gap has no continuous value here (Lemma 2.3)',
    );
  }
  const known: Rational[] = [];
  const rest: number[][] = [];
  for (const items of components(
    instance,
    support.filter((item) => isPositive(instance.exactValues[item])),
  )) {
    const isLate = now() >= (options.deadline ?? Infinity);
    const expected = isLate ? undefined : expectedOptimum(restrictProblem(problem, items));
    if (expected) known.push(expected);
    else rest.push(items);
  }
  const share = sumRationals(known).div(worth);
  if (rest.length === 0) return exactly(share);
  const { lower, upper } = sampleOptimum(
    restrictProblem(
      problem,
      rest.flat().sort((left, right) => left - right),
    ),
    options,
  );
  return {
    lower: toNumber(share) + lower / toNumber(worth),
    upper: Math.min(1, toNumber(share) + upper / toNumber(worth)),
  };
}
