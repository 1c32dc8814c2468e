import { BUDGETS } from '../budgets.js';
import type { Violation } from '../checks/case.js';
import type { JobSettings } from '../checks/trial.js';
import type { Problem } from '../instances/problem.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import { now } from '../math/clock.js';
import type { Method } from '../measure/measurement.js';
import { isDeclared } from '../measure/measurement.js';
import { isBeyondTables } from '../measure/methods/table.js';
import type { ParameterValues } from '../plugin/scheme.js';
import { Sampler } from '../random/sampler.js';
import type { Objective, Score } from '../search/objective.js';
import type { Target } from '../search/target.js';
import { Minimiser } from './minimiser.js';
import { shrinkParameters } from './parameters.js';
import { withRoundX } from './passes.js';

/** A smaller form of a violation, and the most sampling that it is worth to confirm it. */
export interface Shrunk extends Violation {
  readonly sampling: number;
}

/** On more items than this, a gap must stand well clear of the noise; on fewer, keeping half of it will do. */
const FEW_ITEMS = 24;

/** Ample for a gap this wide: the samples for 15 standard errors of a fair coin, at a plain scheme's cost. */
const workToConfirm = (gap: number, items: number): number => (7.5 / gap) ** 2 * (10 + 4 * items);

/** Forms of a violation to confirm, the smallest first. An estimate can mislead, so earlier steps stand behind the last. */
export function shrinkViolation(target: Target, given: Violation, { seed, deadline }: JobSettings): Shrunk[] {
  const { problem, witness } = given;
  const { shrink, time } = BUDGETS;
  const n = problem?.instance.n ?? 0;
  const until = deadline === Infinity ? deadline : deadline - time.confirming * (deadline - now());
  const allowance = new Allowance(n > 64 ? shrink.largeWork : shrink.work, until);
  const fails = (values: ParameterValues): boolean =>
    target.score({ problem, parameters: values }, seed, shrink.quick, allowance).violated;
  const parameters = target.statement && shrinkParameters(target.statement, given.parameters ?? {}, fails);
  const limits = {
    maxItems: n,
    maxK: problem?.instance.family === 'matroid' ? undefined : Math.max(problem?.instance.k ?? 1, 40),
  };
  const objectiveWith = (usesDeclarations: boolean): Objective | undefined =>
    target.objective({ seed: `${seed}/shrink`, limits, near: { witness, parameters }, usesDeclarations });
  let objective = objectiveWith(true);
  if (!problem || !objective) return [{ parameters, sampling: Infinity }];
  let first = objective.score(problem, shrink.first, allowance, witness);
  // A declaration that hides the violation is no guide to it.
  if (!first.violated && witness?.kind !== 'disagreement' && target.scheme?.marginals) {
    objective = objectiveWith(false) as Objective;
    first = objective.score(problem, shrink.first, allowance, witness);
  }
  const gap = first.claim - first.value;
  const floor = first.violated ? Math.min(shrink.confirmableGap, 0.85 * gap) : shrink.confirmableGap;
  // No table can be written for such a reading, so it must keep its proof by the gap, or stay wide enough to sample.
  const needsSamples = (method: Method | undefined, place: Problem): boolean =>
    isBeyondTables(method, place) || (method !== undefined && isDeclared(method) && n > FEW_ITEMS);
  const isByGap = first.noise === 0 && first.witness?.kind === 'balance' && first.witness.items !== undefined;
  const isViolation = (
    { witness: found, noise, violated, claim, value, method }: Score,
    allowedNoise: number,
    place: Problem,
  ): boolean => {
    const clearOfNoise = n > FEW_ITEMS ? 3 * noise : Math.min(2 * noise, gap / 2);
    const needed = allowedNoise === 0 ? Math.max(floor, clearOfNoise) : floor;
    if (isByGap && (noise > 0 || needsSamples(method, place))) return false;
    if (needsSamples(method, place) && claim - value < floor) return false;
    return found?.kind === witness?.kind && (noise === 0 ? violated : claim - value + allowedNoise * noise >= needed);
  };
  const minimiser = new Minimiser(objective, { problem, witness }, isViolation);
  const isTooFaint = n > FEW_ITEMS && first.noise > 0 && gap < 2 * first.noise;
  minimiser.run(new Sampler(`${seed}/fewer`), allowance.part(isTooFaint ? WORK_SECOND : Infinity));
  const { steps, current } = minimiser;
  // Readings of many items are too dear to try each rounding, but one that moves x this little keeps most of the gap.
  const isRoundedUnread = first.noise > 0 && current.problem.instance.n > FEW_ITEMS;
  const rounded = isRoundedUnread && withRoundX(objective.space, current.problem, floor / 2);
  const earlier = new Set([1, 0.75, 0.4, 0].map((share) => steps[Math.floor(share * (steps.length - 1))]));
  return [...(rounded ? [{ ...current, problem: rounded }] : []), ...earlier].map((step) => ({
    ...step,
    parameters,
    // A step that is merely tight would use up any budget, so only the last resort has the whole of it.
    sampling:
      step !== steps[0] && first.noise > 0
        ? workToConfirm(Math.max(floor, 1e-4), step.problem.instance.n)
        : needsSamples(first.method, problem)
          ? shrink.proposedSampling
          : Infinity,
  }));
}
