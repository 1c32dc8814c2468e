import { ascending, range, subset, subsetChances, sum, withItem } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import type { Random } from '../../core/random/random.js';
import { Sampler } from '../../core/random/sampler.js';
import type { Instance, Relaxation } from '../../model/instances/model.js';
import { createProblem, type Problem } from '../../model/instances/problem.js';
import { repairPoint } from '../../model/instances/repair.js';
import { linearOracle } from '../../model/polytope/relaxation.js';
import type { SetFunction } from './objectives.js';

const MOST_SUMMED_ITEMS = 16;
const EXTENSION_SAMPLES = 20_000;
const GRADIENT_SAMPLES = 50;

const drawSet = (x: readonly number[], random: Random): number[] =>
  range(x.length).filter((item) => random.bernoulli(x[item]));

/** F(x) = E[f(R(x))]: by the function's closed form, by summing when at most 16 x are fractional, or else estimated. */
export function multilinearExtension(
  f: SetFunction,
  x: readonly number[],
  random: Random = new Sampler('extension'),
): number {
  if (f.extension) return f.extension(x);
  const certain = range(x.length).filter((item) => x[item] >= 1);
  const free = range(x.length).filter((item) => x[item] > 0 && x[item] < 1);
  if (free.length > MOST_SUMMED_ITEMS)
    return sum(range(EXTENSION_SAMPLES).map(() => f.value(drawSet(x, random)))) / EXTENSION_SAMPLES;
  return sum(
    subsetChances(free.map((item) => x[item])).map(
      (chance, mask) => chance * f.value([...certain, ...subset(free, mask)].sort(ascending)),
    ),
  );
}

function gradientOf(f: SetFunction, x: readonly number[], random: Random): number[] {
  if (f.gradient) return f.gradient(x);
  const slopes = x.map(() => 0);
  for (let sample = 0; sample < GRADIENT_SAMPLES; sample++) {
    const set = drawSet(x, random);
    const value = f.value(set);
    for (const item of x.keys()) {
      const gain = set.includes(item)
        ? value - f.value(set.filter((other) => other !== item))
        : f.value(withItem(set, item)) - value;
      slopes[item] += gain / GRADIENT_SAMPLES;
    }
  }
  return slopes;
}

export interface GreedyOptions {
  readonly relaxation?: Relaxation;
  readonly steps?: number;
  readonly seed?: number;
  /** In epoch milliseconds. The steps that would end after it are left out. */
  readonly deadline?: number;
}

/**
 * Continuous greedy, which nears 1 − 1/e of the optimum for a monotone function. For another it is the measured
 * variant of Feldman, Naor and Schwartz, which damps each step by 1 − x and nears 1/e.
 */
export function continuousGreedy(
  instance: Instance,
  f: SetFunction,
  { relaxation = 'natural', steps = 100, seed = 1, deadline = Infinity }: GreedyOptions = {},
): Problem {
  const maximise = linearOracle(instance, relaxation, { deadline });
  const random = new Sampler(`${seed}/greedy`);
  let x = range(instance.n).map(() => 0);
  for (let step = 0; step < steps && (step === 0 || now() < deadline); step++) {
    const damping = x.map((share) => (f.monotone ? 1 : 1 - share));
    const { x: direction, solved } = maximise(gradientOf(f, x, random).map((slope, item) => slope * damping[item]));
    if (!solved) break;
    x = x.map((share, item) => Math.min(1, share + (Math.max(0, direction[item]) * damping[item]) / steps));
  }
  return createProblem(instance, repairPoint(instance, x, relaxation));
}

/** Goes through the items in order and keeps those that add value, as the rounding of a non-monotone function needs. */
export function prune(f: SetFunction, items: readonly number[]): number[] {
  let kept: number[] = [];
  let value = f.value(kept);
  for (const item of items.toSorted(ascending)) {
    const more = f.value([...kept, item]);
    if (more > value) [kept, value] = [[...kept, item], more];
  }
  return kept;
}
