import type { Case, Violation } from '../../checks/case.js';
import { catchingFaults } from '../../checks/faults.js';
import type { SlackOf } from '../../checks/float-error.js';
import { FloatErrorFilter, isFloatError, raised } from '../../checks/float-error.js';
import { isAboutDeclaration, isOneRun, kindOf } from '../../checks/registry.js';
import type { Score } from '../../checks/score.js';
import { FAR, isVacuous } from '../../checks/score.js';
import type { Outcome } from '../../checks/trial.js';
import { soleSettings, VACUOUS } from '../../checks/trial.js';
import type { Witness } from '../../checks/witness.js';
import { BUDGETS } from '../../core/budgets.js';
import { Allowance } from '../../core/math/allowance.js';
import { midpoint } from '../../core/math/interval.js';
import type { Problem } from '../../model/instances/problem.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { Strategy } from '../strategies.js';
import type { Target } from '../target.js';

/** Up to this depth, an excused violation leaves the rest of an examination standing. */
const SLIGHT = 1e-3;
/** Sampling noise is not worth testing for floating-point error. */
const CLEAR_ERRORS = 4;
/** An instance that floating-point error makes unreadable is examined with its x raised to this, where a formula keeps ten digits. */
const READABLE_X = 2e-3;

/** How far a score is from failing, in the units of its value. A claim may fail on either side of its bound. */
const distanceOf = (target: Target, { value, claim, violated }: Score): number =>
  target.statement ? (violated ? -1 : 1) * Math.abs(value - claim) : value - claim;

/** From the two sides of a comparison, which sees the witness's own item to the last digit where it can be enumerated. */
function exactDistance(scheme: Scheme, problem: Problem, witness: Witness): number | undefined {
  const effort = { ...BUDGETS.examine.closestCall, sampling: BUDGETS.climb.score };
  const settings = soleSettings(effort, { seed: 'rounding', falseAlarm: 1, deadline: Infinity });
  return catchingFaults(
    () => kindOf(witness).slack({ ...settings, scheme, problem }, witness),
    () => undefined,
  );
}

/** A slight violation is lost in an estimate, so it is read exactly. A deep one is read as a climb would read it. */
function distanceNear(target: Target, witness: Witness | undefined, depth = 1): SlackOf {
  const { scheme } = target;
  const scored = (given: Case, reads: Strategy['reads']): number | undefined => {
    const near = { ...given, witness };
    const allowance = new Allowance(Infinity);
    const objective = given.problem && target.objective({ seed: 'rounding', limits: {}, near, reads, isFocused: true });
    const score = objective
      ? objective.score(given.problem as Problem, BUDGETS.climb.score, allowance, witness)
      : target.score(near, 'rounding', 0, allowance);
    return isVacuous(score) ? undefined : distanceOf(target, score);
  };
  return (given) => {
    if (given.problem && !target.admits(given.problem)) return undefined;
    if (!scheme || !given.problem || !witness || isOneRun(witness)) return scored(given, 'code');
    if (isAboutDeclaration(witness)) return exactDistance(scheme, given.problem, witness);
    // A claim that the error turns negative leaves a score with nothing to compare.
    const byCode =
      (depth < SLIGHT ? undefined : scored(given, 'code')) ?? exactDistance(scheme, given.problem, witness);
    // The error may be in the code, the claim or a closed form, and two that are typed alike cancel.
    return byCode === undefined || !scheme.marginals ? byCode : byCode + (scored(given, 'declarations') ?? 0);
  };
}

const depthAt = (target: Target, violation: Violation): number =>
  Math.abs(distanceNear(target, violation.witness, 0)(violation) ?? 1);

/** Whether a violation that has a certificate is only floating-point error. */
export const isOnlyFloatError = (target: Target, violation: Violation, depth = depthAt(target, violation)): boolean =>
  isFloatError(violation, depth, distanceNear(target, violation.witness, depth), target.relaxation);

function depthIn(target: Target, violation: Violation, { weakest, slack }: Outcome): number {
  if (weakest) return weakest.claim - midpoint(weakest);
  return slack === undefined ? depthAt(target, violation) : Math.abs(slack);
}

/** The same target, which neither stops nor climbs toward what is only floating-point error. */
export function ignoringFloatError(target: Target): Target {
  const filter = new FloatErrorFilter(target.relaxation);
  const excuses = (violation: Violation, depth: number): boolean =>
    filter.excuses(violation, depth, distanceNear(target, violation.witness, depth));
  const filtered = (given: Case, score: Score): Score => {
    if (!score.violated) return score;
    const violation = { ...given, witness: score.witness };
    const depth = isAboutDeclaration(score.witness) ? depthAt(target, violation) : -distanceOf(target, score);
    return depth > CLEAR_ERRORS * score.noise && excuses(violation, depth) ? FAR : score;
  };
  return {
    ...target,
    examine(given, settings, audited) {
      const outcome = target.examine(given, settings, audited);
      if (outcome.status !== 'violated') return outcome;
      const violation = { ...given, witness: outcome.witness };
      const depth = depthIn(target, violation, outcome);
      if (!excuses(violation, depth)) return outcome;
      // An infeasible output ends an examination early; any other violation was the worst of all that it compared.
      const isComplete = depth < SLIGHT && !isOneRun(outcome.witness);
      if (isComplete) return { status: 'passed', method: outcome.method, isExcused: true };
      const readable = raised(given, target.relaxation, (share) => Math.max(share, READABLE_X));
      const { status, method } =
        readable.problem && target.admits(readable.problem) ? target.examine(readable, settings, audited) : VACUOUS;
      return { status: status === 'passed' ? status : 'vacuous', method, isExcused: true };
    },
    objective(options) {
      const objective = target.objective(options);
      const parameters = options.near?.parameters;
      return (
        objective && {
          space: objective.space,
          reseed: objective.reseed?.bind(objective),
          score: (problem, work, allowance, hint) =>
            filtered({ problem, parameters }, objective.score(problem, work, allowance, hint)),
        }
      );
    },
    score: (given, ...rest) => filtered(given, target.score(given, ...rest)),
  };
}
