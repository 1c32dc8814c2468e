import type { Violation } from '../../checks/case.js';
import { isAboutClaim, isAboutDeclaration } from '../../checks/registry.js';
import type { Score } from '../../checks/score.js';
import type { JobSettings } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { now } from '../../core/math/clock.js';
import { isDeclared } from '../../measure/measurement.js';
import { isBeyondTables } from '../../measure/methods/table.js';
import { familyNamed } from '../../model/families/registry.js';
import { lookAlikes } from '../../model/instances/likeness.js';
import { outlineOf } from '../../model/instances/model.js';
import type { Problem } from '../../model/instances/problem.js';
import type { ParameterValues } from '../../schemes/plugin/scheme.js';
import { isByGap } from '../lowest.js';
import type { Objective } from '../objective.js';
import type { Strategy } from '../strategies.js';
import type { Target } from '../target.js';
import { minimise } from './minimiser.js';
import { shrinkParameters } from './parameters.js';

/** A smaller form of a violation, and the most sampling that it is worth to confirm it. */
export interface Shrunk extends Violation {
  readonly sampling: number;
}

/** On more items than this, what a declaration shows can only be confirmed by samples. */
const FEW_ITEMS = 24;

/** On up to this many, an estimate is closer than its standard error says, or a smaller problem can be enumerated. */
const EASILY_READ = 10;

/** Confirming takes the samples for about nine standard errors, here at a plain scheme's cost. */
const workToConfirm = (gap: number, deviation: number, items: number): number =>
  ((9 * deviation) / gap) ** 2 * (10 + 4 * items);

/** A gap that a lucky estimate does not mimic. On many items, where one fewer matters little, it is also quick to confirm. */
function wideGap({ value, witness }: Score, items: number): number {
  const deviation = isAboutClaim(witness) && value > 0.01 && value < 0.99 ? Math.sqrt(value * (1 - value)) : 1 / 2;
  const quick = items > EASILY_READ ? Math.sqrt(workToConfirm(1, deviation, items) / (WORK_SECOND / 4)) : 0;
  return Math.max(2 * deviation * BUDGETS.shrink.confirmableGap, quick);
}

/** Forms of a violation to confirm, the smallest first. An estimate can mislead, so earlier steps stand behind the last. */
export function shrinkViolation(target: Target, given: Violation, { seed, deadline }: JobSettings): Shrunk[] {
  const { problem, witness } = given;
  const { shrink, time } = BUDGETS;
  const n = problem?.instance.n ?? 0;
  const until = deadline === Infinity ? deadline : deadline - time.confirming * (deadline - now());
  const allowance = new Allowance(shrink.work, until);
  const fails = (values: ParameterValues): boolean =>
    target.score({ problem, parameters: values }, seed, shrink.quick, allowance).violated;
  const parameters = target.statement && shrinkParameters(target.statement, given.parameters ?? {}, fails);
  const limits = {
    maxItems: n,
    maxK: problem && Math.max(outlineOf(problem.instance).k, familyNamed(problem.instance.family).usualK),
  };
  const objectiveWith = (reads: Strategy['reads']): Objective | undefined =>
    target.objective({ seed: `${seed}/shrink`, limits, near: { witness, parameters }, reads });
  let objective = objectiveWith('declarations');
  if (!problem || !objective) return [{ parameters, sampling: Infinity }];
  let first = objective.score(problem, shrink.first, allowance, witness);
  // A declaration that hides the violation is no guide to it.
  if (!first.violated && !isAboutDeclaration(witness) && target.scheme?.marginals) {
    objective = objectiveWith('code') as Objective;
    first = objective.score(problem, shrink.first, allowance, witness);
  }
  const gap = first.claim - first.value;
  const isEstimated = first.noise > 0;
  const leastGapOn = (items: number): number => Math.min(wideGap(first, items), first.violated ? 0.85 * gap : Infinity);
  // No table can be written for such a reading, so it must keep its proof by the gap, or stay wide enough to sample.
  const needsSamples = ({ method }: Score, place: Problem): boolean =>
    isBeyondTables(method, place) || (method !== undefined && isDeclared(method) && n > FEW_ITEMS);
  const isMet = (score: Score, place: Problem, benefit: number): boolean => {
    const { noise, claim, value } = score;
    if (score.witness?.kind !== witness?.kind) return false;
    if (noise === 0 && !needsSamples(score, place)) return score.violated;
    // Of the many problems that are tried, some will look violated by luck.
    const doubt = place.instance.n > EASILY_READ ? 3 * noise : Math.min(2 * noise, gap / 2);
    const clearOfNoise = benefit < 0 ? doubt : 0;
    return !isByGap(first) && claim - value + benefit >= Math.max(leastGapOn(place.instance.n), clearOfNoise);
  };
  // Growth has already cut a pattern back to its fewest repeats.
  const isPattern = n > EASILY_READ && 4 * lookAlikes(problem, []).length <= n;
  // What was enumerated may have a smaller form that a table can hold, however narrow the gap.
  const staysSampled = isEstimated || (needsSamples(first, problem) && first.method !== 'enumeration');
  const isNarrow = (n > FEW_ITEMS || isPattern) && staysSampled && gap < wideGap(first, n);
  const goal = {
    isMet,
    isNarrow,
    slightMove: isNarrow ? shrink.confirmableGap / 4 : Math.max(leastGapOn(n), first.noise) / 2,
  };
  const steps = minimise(objective, { problem, witness }, first, goal, `${seed}/fewer`, allowance);
  const forms = new Set([1, 0.75, 0.4, 0].map((share) => steps[Math.floor(share * (steps.length - 1))]));
  return [...forms].map((step) => {
    const items = step.problem.instance.n;
    // A step that is merely tight would use up any budget, so only the last resort has the whole of it.
    const ample = 3 * workToConfirm(Math.max(leastGapOn(items), 1e-4), 1 / 2, items);
    return { ...step, parameters, sampling: step !== steps[0] && isEstimated && !isNarrow ? ample : Infinity };
  });
}
