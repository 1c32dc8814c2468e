// Finds the parameters at which a pool of hard instances allows the highest constant. It reads scores, so it only proposes.

import type { StoredCase } from '../../checks/case.js';
import { restoreCase } from '../../checks/case.js';
import type { Score } from '../../checks/score.js';
import { FAR, isVacuous } from '../../checks/score.js';
import { Allowance } from '../../core/math/allowance.js';
import { now } from '../../core/math/clock.js';
import type { ParameterRange } from '../../schemes/plugin/claim.js';
import { parameterNamed, withParameters } from '../../schemes/plugin/parameters.js';
import type { ParameterValues, Property, Scheme } from '../../schemes/plugin/scheme.js';
import type { Height } from '../../search/max-min.js';
import { maximiseLeast } from '../../search/max-min.js';
import { schemeTarget } from '../../search/targets/scheme-target.js';
import { type Step, stepOf } from '../engine/step.js';
import type { StepInput } from '../engine/subject.js';
import { targetJob } from '../engine/subject.js';

export interface FitPlan {
  /** The name of the constant, and of the parameters to vary. */
  readonly constant: string;
  readonly over: readonly string[];
  readonly pool: readonly StoredCase[];
}

type Input = StepInput & FitPlan;

export interface Fit {
  /** The best values of the parameters that were varied. */
  readonly values: ParameterValues;
  /** For each instance of the pool, the highest constant at which it holds there. */
  readonly constants: readonly number[];
}

/** Enough to resolve an estimate to a few thousandths. An exact reading mostly needs far less. */
const READING_WORK = 2e6;
const BISECTIONS = 14;

/** An estimated balance is taken at its word, but the least of many estimated drops is negative by chance. */
const fails = ({ violated, claim, value, noise }: Score): boolean => violated && (claim > 0 || -value > 3 * noise);

/** Past either end of the range it goes on by the distance from failing, so that there is still a slope to follow. */
function highestConstant(scoreAt: (constant: number) => Score, { min, max }: ParameterRange): number {
  const [atLeast, atMost] = [min, max].map(scoreAt);
  if (fails(atLeast)) return min - Math.abs(atLeast.claim - atLeast.value);
  if (!fails(atMost)) return max + (isVacuous(atMost) ? max - min : Math.max(0, atMost.value - atMost.claim));
  let [low, high] = [min, max];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (fails(scoreAt(middle))) high = middle;
    else low = middle;
  }
  return low;
}

function heightOf(scheme: Scheme, stored: StoredCase, { property, constant, over, seed, deadline }: Input): Height {
  const { problem, witness } = restoreCase(stored);
  const own = parameterNamed(scheme, constant);
  const score = (values: ParameterValues): Score => {
    const target = schemeTarget(withParameters(scheme, values), property as Property);
    if (!problem || !target.admits(problem)) return FAR;
    const objective = target.objective({ seed, limits: {}, near: { witness }, isFocused: true });
    return objective?.score(problem, READING_WORK, new Allowance(Infinity, deadline), witness) ?? FAR;
  };
  const scoreAt = (values: ParameterValues, value: number): Score =>
    score({ ...values, [constant]: own.integer ? Math.round(value) : value });
  // Mostly the constant is the claim, and the rule does not read it. The item's chance is then the answer. It is read under
  // low claims, since a score leaves its item for any other that fails.
  const [low, higher] = [0.01, 0.02].map((share) => own.min + share * (own.max - own.min));
  const [atLow, atHigher] = [low, higher].map((value) => scoreAt({}, value));
  const isClaimAlone = atLow.claim === low && atHigher.claim === higher && atLow.value === atHigher.value;
  return (point) => {
    const values = Object.fromEntries(over.map((name, axis) => [name, point[axis]]));
    const plain = isClaimAlone ? scoreAt(values, low) : undefined;
    return plain?.claim === low ? plain.value : highestConstant((value) => scoreAt(values, value), own);
  };
}

export const fit = targetJob(import.meta.url, 'fit', (target, input: Input): Fit => {
  const scheme = target.scheme as Scheme;
  const { over, pool, deadline } = input;
  const ranges = over.map((name) => parameterNamed(scheme, name));
  const { point, heights } = maximiseLeast(
    pool.map((stored) => heightOf(scheme, stored, input)),
    ranges,
    ranges.map(({ value }) => value),
    () => now() >= deadline,
  );
  return { values: Object.fromEntries(over.map((name, axis) => [name, point[axis]])), constants: heights };
});

export const fitStep = (plan: FitPlan): Step<object, Fit> => stepOf(fit, plan);
