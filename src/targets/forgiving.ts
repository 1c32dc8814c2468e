import { BUDGETS } from '../budgets.js';
import type { Case, Violation } from '../checks/case.js';
import { comparisonMargin } from '../checks/confirm.js';
import { catchingFaults } from '../checks/examine.js';
import type { Margin } from '../checks/rounding-error.js';
import { isRoundingError, RoundingFilter, raised } from '../checks/rounding-error.js';
import type { Outcome } from '../checks/trial.js';
import { soleSettings, VACUOUS } from '../checks/trial.js';
import type { Witness } from '../checks/witness.js';
import { Allowance } from '../math/allowance.js';
import { midpoint } from '../math/interval.js';
import type { Score } from '../search/objective.js';
import { FAR, isVacuous } from '../search/objective.js';
import type { Target } from '../search/target.js';

/** Up to this depth, an excused violation leaves the rest of an examination standing. */
const SLIGHT = 1e-3;
/** Sampling noise is not worth testing for rounding. */
const CLEAR_ERRORS = 4;
/** An instance that rounding makes unreadable is examined with its x raised to this, where a formula keeps ten digits. */
const TAME_X = 2e-3;

/** How far a score is from failing, in the units of its value. A claim may fail on either side of its bound. */
const marginOf = (target: Target, { value, claim, violated }: Score): number =>
  target.statement ? (violated ? -1 : 1) * Math.abs(value - claim) : value - claim;

function marginNear(target: Target, witness: Witness | undefined): Margin {
  return (given) => {
    if (given.problem && !target.admits(given.problem)) return undefined;
    if (witness?.kind === 'disagreement' && target.scheme && given.problem) {
      const settings = soleSettings(
        { ...BUDGETS.examine.generated, sampling: BUDGETS.climb.score },
        { seed: 'rounding', budget: 1, deadline: Infinity },
      );
      const trial = { ...settings, scheme: target.scheme, problem: given.problem };
      return catchingFaults(
        () => comparisonMargin(trial, witness),
        () => undefined,
      );
    }
    const score = target.score({ ...given, witness }, 'rounding', BUDGETS.climb.score, new Allowance(Infinity));
    return isVacuous(score) ? undefined : marginOf(target, score);
  };
}

const depthByMargin = (target: Target, violation: Violation): number =>
  Math.abs(marginNear(target, violation.witness)(violation) ?? 1);

/** Whether a violation that has a certificate is only the rounding of doubles. */
export const isOnlyRounding = (
  target: Target,
  violation: Violation,
  depth = depthByMargin(target, violation),
): boolean => isRoundingError(violation, depth, marginNear(target, violation.witness), target.relaxation);

function depthIn(target: Target, violation: Violation, { weakest, slack }: Outcome): number {
  if (weakest) return weakest.claim - midpoint(weakest);
  return slack === undefined ? depthByMargin(target, violation) : Math.abs(slack);
}

/** The same target, which neither stops nor climbs toward what is only the rounding of doubles. */
export function forgivingRounding(target: Target): Target {
  const filter = new RoundingFilter(target.relaxation);
  const excuses = (violation: Violation, depth: number): boolean =>
    filter.excuses(violation, depth, marginNear(target, violation.witness));
  const forgiven = (given: Case, score: Score): Score => {
    if (!score.violated) return score;
    const violation = { ...given, witness: score.witness };
    const depth = score.witness?.kind === 'disagreement' ? depthByMargin(target, violation) : -marginOf(target, score);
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
      const isComplete = depth < SLIGHT && outcome.witness?.kind !== 'output';
      if (isComplete) return { status: 'passed', method: outcome.method, isExcused: true };
      const tame = raised(given, target.relaxation, (share) => Math.max(share, TAME_X));
      const { status, method } =
        tame.problem && target.admits(tame.problem) ? target.examine(tame, settings, audited) : VACUOUS;
      return { status: status === 'passed' ? status : 'vacuous', method, isExcused: true };
    },
    objective(options) {
      const objective = target.objective(options);
      return (
        objective && {
          space: objective.space,
          descend: objective.descend?.bind(objective),
          reseed: objective.reseed?.bind(objective),
          score: (problem, ...rest) =>
            forgiven({ problem, parameters: options.near?.parameters }, objective.score(problem, ...rest)),
        }
      );
    },
    score: (given, ...rest) => forgiven(given, target.score(given, ...rest)),
  };
}
