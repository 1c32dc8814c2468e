import type { Finding } from '../checks/certificate.js';
import { evaluateTrial } from '../checks/evaluate.js';
import { catchingFaults, examine } from '../checks/examine.js';
import { EFFORTS, soleTrial, type Trial } from '../checks/trial.js';
import type { Property } from '../checks/witness.js';
import type { Limits } from '../families/common/space.js';
import { fromInstanceFile, toInstanceFile } from '../families/instance-file.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import { type Interval, midpoint } from '../math/interval.js';
import { Sampler } from '../random/sampler.js';
import type { ClosestCall } from '../search/directed.js';
import type { Objective, Score } from '../search/objective.js';
import { SchemeObjective } from '../search/scheme-objective.js';
import { schemeJob } from '../workers/executor.js';
import { Minimiser } from './minimiser.js';
import { confirmViolation, type JobSettings } from './violation.js';

/** The summit with small denominators and no idle items, at a loss of a few parts in 100,000, or of its noise. */
export function tidyClosestCall(objective: Objective, summit: ClosestCall, deadline: number): ClosestCall {
  const isEstimated = summit.noise > 0;
  const gap = summit.claim - summit.value;
  const isAsGood = ({ slack, value, claim, noise, violated }: Score, allowedNoise: number): boolean => {
    if (isEstimated)
      return claim - value + allowedNoise * noise >= gap - (summit.violated ? 0.15 * gap : summit.noise / 2);
    const isAsLow = value <= summit.value + 5e-5 * Math.abs(summit.value) && slack <= summit.slack + 5e-5;
    return noise === 0 && violated === summit.violated && isAsLow;
  };
  const start = { problem: fromInstanceFile(summit.instance), witness: summit.witness };
  const minimiser = new Minimiser(objective, start, isAsGood);
  if (isEstimated)
    minimiser.roundNumbers(
      new Allowance(start.problem.instance.n > 24 ? 3 * WORK_SECOND : 0.3 * WORK_SECOND, deadline),
    );
  else minimiser.run(new Sampler('tidy'), new Allowance(0.5 * WORK_SECOND, deadline));
  if (minimiser.steps.length === 1) return summit;
  const { problem, witness } = minimiser.current;
  const score = objective.score(problem, 5e6, new Allowance(Infinity), witness);
  return { ...score, violated: score.noise > 0 ? summit.violated : score.violated, instance: toInstanceFile(problem) };
}

export interface Measured extends ClosestCall, Partial<Interval> {
  /** Its certificate, if it is a violation. One that is `violated` and has none could not be confirmed. */
  readonly finding?: Finding;
}

const EFFORT = { ...EFFORTS.generated, enumeration: 0.4 * WORK_SECOND, sampling: 0.4 * WORK_SECOND };

function balanceAt(trial: Trial, { witness, value }: ClosestCall): Partial<Measured> {
  if (witness?.kind !== 'balance') return {};
  const { method, items } = evaluateTrial(trial);
  const { lower, upper } = items.find(({ item }) => item === witness.item) as Interval;
  return {
    method,
    lower,
    upper,
    value: method === 'sampling' ? Math.min(upper, Math.max(lower, value)) : midpoint({ lower, upper }),
  };
}

/** Tidies a summit, examines it as `check` would, since a climb takes declarations on trust, and measures it as `eval` would. */
export const measureClosestCall = schemeJob(
  import.meta.url,
  'measureClosestCall',
  (scheme, input: JobSettings & { property: Property; summit: ClosestCall; limits: Limits }): Measured => {
    const { seed, deadline, property, limits } = input;
    const budget = input.budget / 2;
    const summit = tidyClosestCall(new SchemeObjective(scheme, property, seed, limits), input.summit, deadline);
    const problem = fromInstanceFile(summit.instance);
    const trial = soleTrial(scheme, problem, EFFORT, { seed: `${seed}/measure`, budget });
    const suspicion = summit.violated ? summit.witness : examine(trial, property).witness;
    const finding =
      suspicion &&
      confirmViolation(
        scheme,
        problem,
        suspicion,
        { seed, budget, deadline: Math.max(deadline, Date.now() + 300) },
        { sampling: 15 * WORK_SECOND },
      );
    return {
      ...summit,
      ...catchingFaults(
        () => balanceAt(trial, summit),
        () => ({}),
      ),
      violated: suspicion !== undefined,
      finding,
    };
  },
);
