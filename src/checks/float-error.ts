// Tells a scheme's own floating-point error from its mathematics. As the numbers move by steps far too small to matter, the depth of
// a real violation moves smoothly, or jumps once at a threshold. A floating-point error jumps about at every step.

import { ascending } from '../core/math/arrays.js';
import { cancellationError, leastPositive } from '../core/math/interval.js';
import type { Rational } from '../core/math/rational.js';
import { fromDouble, ratio, toNumber } from '../core/math/rational.js';
import { familyNamed } from '../model/families/registry.js';
import { outlineOf, type Relaxation } from '../model/instances/model.js';
import type { Problem } from '../model/instances/problem.js';
import { createProblem } from '../model/instances/problem.js';
import { scaleInto } from '../model/instances/repair.js';
import type { Case } from './case.js';

/** How far a case is from failing: negative when it fails, and undefined where it cannot be read. */
export type SlackOf = (given: Case) => number | undefined;

const PATH_LENGTH = 12;
/** From a few units in the last place of 1 up. */
const STEPS = [3e-15, 1e-13, 1e-11, 1e-9, 1e-7];
/** A violation is put down to floating-point error if it is no deeper than this many times the roughness around it. */
const ROUGHNESS_FACTOR = 8;
const SMALL = 1e-2;
/** Steps are whole multiples of one over this, which keeps fractions short. */
const FINEST = 1e20;
/** After so many violations have proved real, a job takes the next ones to be. */
const MOST_CLEARED = { deep: 2, shallow: 8 };
const SHALLOW = 1e-4;
/** A formula of the second or third order is a constant 0 below about these x, and is rough only from there up. */
const ROUGH_ZONES = [1.05e-8, 1.2e-8, 1.4e-8, 1.6e-8, 2.4e-8, 6e-6, 8e-6, 1.1e-5];
/** Just above that, it is a staircase, rough only at the edges of its steps. */
const NEARBY_FACTORS = [1.07, 1.19, 1.37, 1.61];

/** The median second difference along a path, or 0 unless their signs keep changing. */
function roughness(values: readonly number[]): number {
  const bends = values.slice(2).map((value, index) => value - 2 * values[index + 1] + values[index]);
  const signs = bends.map(Math.sign).filter((sign) => sign !== 0);
  const changes = signs.filter((sign, index) => index > 0 && sign !== signs[index - 1]).length;
  return changes < 3 ? 0 : bends.map(Math.abs).sort(ascending)[bends.length / 2];
}

/** Lowers x, the small sizes and the real parameters by `turn` steps. Equal numbers stay equal, and x stays in P. */
function nudged({ problem, parameters }: Case, step: number, turn: number): Case {
  const amount = (value: number): number => turn * Math.min(step, 7e-4 * Math.abs(value));
  const lowered = (value: Rational): Rational => value.sub(ratio(Math.round(amount(toNumber(value)) * FINEST), FINEST));
  const moved =
    parameters &&
    Object.entries(parameters).map(([name, value]) => [name, Number.isInteger(value) ? value : value - amount(value)]);
  if (!problem) return { parameters: moved && Object.fromEntries(moved) };
  const { instance, exactX } = problem;
  const { resized } = familyNamed(instance.family);
  const own =
    leastSize(problem) < SMALL && resized?.(problem, (size) => (toNumber(size) < SMALL ? lowered(size) : size));
  return {
    problem: createProblem((own || problem).instance, exactX.map(lowered)),
    parameters: moved && Object.fromEntries(moved),
  };
}

const leastSize = ({ instance }: Problem): number =>
  leastPositive(outlineOf(instance).rows.map(({ sizes }) => leastPositive(sizes)));

/** The same case with its small x raised, and the rest lowered as far as P then asks. */
export function raised(given: Case, relaxation: Relaxation, change: (share: number) => number): Case {
  const { problem } = given;
  if (!problem) return given;
  const x = problem.exactX.map((exact, item) =>
    problem.x[item] > 0 && problem.x[item] < SMALL ? fromDouble(change(problem.x[item])) : exact,
  );
  return { ...given, problem: createProblem(problem.instance, scaleInto(problem.instance, x, relaxation)) };
}

function* withLargerX(given: Case, relaxation: Relaxation): Generator<Case> {
  const { problem } = given;
  const least = leastPositive(problem?.x ?? []);
  if (!problem || least >= SMALL) return;
  for (const factor of NEARBY_FACTORS) yield raised(given, relaxation, (share) => factor * share);
  for (const zone of ROUGH_ZONES) if (zone > least) yield raised(given, relaxation, (share) => Math.max(zone, share));
}

/** What floating point can cost at ordinary numbers, where a difference of them may still be small. */
const ORDINARY_ERROR = 1e-6;

/** A deeper violation is real however rough it is, as that of a scheme that hashes x would be. */
function mostFloatError({ problem, parameters = {} }: Case): number {
  const x = problem?.x ?? [];
  const others = [...x.map((share) => 1 - share), ...Object.values(parameters).map(Math.abs)];
  const least = Math.min(leastPositive(x) * (problem ? leastSize(problem) : 1), leastPositive(others));
  return Math.max(ORDINARY_ERROR, cancellationError(least, 3));
}

/** Whether a violation of this depth is within the floating-point error that the code shows on this case, or on one with larger x. */
export function isFloatError(given: Case, depth: number, slackOf: SlackOf, relaxation: Relaxation): boolean {
  if (depth > mostFloatError(given)) return false;
  const isRough = (start: Case, step: number): boolean => {
    const values: number[] = [];
    for (let turn = 1; turn <= PATH_LENGTH; turn++) {
      const value = slackOf(nudged(start, step, turn));
      if (value === undefined) return false;
      // Half a path that has hardly moved will not turn rough.
      if (values.push(value) === PATH_LENGTH / 2 && values.every((other) => Math.abs(other - value) < depth / 1000))
        return false;
    }
    return ROUGHNESS_FACTOR * roughness(values) >= depth;
  };
  if (STEPS.some((step) => isRough(given, step))) return true;
  for (const start of withLargerX(given, relaxation)) if (isRough(start, 1e-9)) return true;
  return false;
}

/** Excuses the violations of one job, and learns from each, so that the next of its kind needs no test. */
export class FloatErrorFilter {
  /** The order of cancellation that the code has shown. */
  private order = 0;
  private cleared = 0;

  constructor(private readonly relaxation: Relaxation) {}

  excuses(given: Case, depth: number, slackOf: SlackOf): boolean {
    const leastX = leastPositive(given.problem?.x ?? []);
    if (this.order > 0 && depth <= cancellationError(leastX, this.order)) return true;

    // A climb inside a real violation would otherwise test each of its steps. Confirmation tests it once more.
    const isUsuallyReal =
      this.cleared >= (this.order === 0 && depth > SHALLOW ? MOST_CLEARED.deep : MOST_CLEARED.shallow);
    if (isUsuallyReal || depth > mostFloatError(given)) return false;
    if (!isFloatError(given, depth, slackOf, this.relaxation)) {
      this.cleared++;
      return false;
    }
    this.order = Math.max(this.order, [1, 2].find((order) => depth <= cancellationError(leastX, order)) ?? 0);
    return true;
  }
}
