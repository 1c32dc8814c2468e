import { leastBy } from '../../core/math/arrays.js';
import { type Look, meanOf, standardError } from '../../core/math/confidence.js';
import { type Interval, TOLERANCE, UNIT_INTERVAL } from '../../core/math/interval.js';
import { claimedBalance } from '../../measure/claimed-balance.js';
import { measure } from '../../measure/measure.js';
import { isDeclared, isHeuristic, type Method } from '../../measure/measurement.js';
import { Runner } from '../../measure/runner.js';
import { lookAlikes } from '../../model/instances/likeness.js';
import { meansOf, type Outcome, type Trial, VACUOUS, violated, type Weakest } from '../trial.js';
import { exactBalance } from './exact-balance.js';

const MOST_GROUPS = 16;
/** Samples that only back up an integral get this many times the work of spot checks. */
const CROSS_CHECKS = 10;

function weakestOf(
  items: readonly number[],
  claims: readonly number[],
  intervalOf: (item: number) => Interval,
  end: keyof Interval,
): Weakest {
  const item = leastBy(items, (candidate) => intervalOf(candidate)[end] / claims[candidate]) as number;
  return { item, ...intervalOf(item), claim: claims[item] };
}

function violationAmong(
  items: readonly number[],
  claims: readonly number[],
  intervalOf: (item: number) => Interval,
  method: Method,
): Outcome | undefined {
  const below = items.filter((item) => intervalOf(item).upper < claims[item] - TOLERANCE);
  if (below.length === 0) return undefined;
  const weakest = weakestOf(below, claims, intervalOf, 'upper');
  return { ...violated({ kind: 'balance', item: weakest.item }, method), weakest };
}

function sampleUntilDecided(
  trial: Trial,
  runner: Runner,
  claimed: readonly number[],
  claims: readonly number[],
  namingWork: number,
): Outcome {
  const { problem, margin, effort } = trial;
  const groups = lookAlikes(problem, claims)
    .filter((members) => members.length * problem.x[members[0]] >= 2 && claims[members[0]] > 0)
    .sort((left, right) => right.length - left.length)
    .slice(0, MOST_GROUPS);
  const samples = measure(runner, { items: claimed, groups: () => groups }, 'crossCheck', meansOf(trial));
  const intervalOf = (item: number): Interval => samples.of(item).interval;
  const lookAt = (item: number): Look => samples.of(item).look as Look;
  // The margin is for an item that looks tight. One that looks too low is sampled until that is settled.
  const hasPassed = (item: number): boolean => {
    const [look, interval] = [lookAt(item), intervalOf(item)];
    if (interval.lower >= claims[item] - TOLERANCE) return true;
    return interval.lower >= claims[item] * (1 - margin) && meanOf(look) + 3 * standardError(look) >= claims[item];
  };
  const allowance = trial.allowance.part(effort.sampling);
  // An interval narrows with the root of the work, so one that must narrow too much is not waited for.
  const isOutOfReach = (item: number): boolean => {
    const [look, interval] = [lookAt(item), intervalOf(item)];
    const room = Math.abs(meanOf(look) - claims[item]) + margin * claims[item] + 2 * standardError(look);
    return allowance.spent * ((meanOf(look) - interval.lower) / room) ** 2 > 1.5 * effort.sampling;
  };
  let open = claimed;
  while (open.length > 0 && !allowance.exhausted && !open.every(isOutOfReach)) {
    samples.refine?.(allowance, open);
    const violation = violationAmong(open, claims, intervalOf, 'sampling');
    if (violation) return violation;
    const low = samples.groups.find((group) => samples.of(group).interval.upper < claims[group[0]] - TOLERANCE);
    if (low) {
      const [item] = low;
      return {
        ...violated({ kind: 'balance', item, items: low }, 'sampling'),
        weakest: { item, ...samples.of(low).interval, claim: claims[item] },
      };
    }
    open = open.filter((item) => !hasPassed(item));
  }
  if (open.length > 0)
    return {
      status: 'undecided',
      reason: 'the samples did not narrow an interval to within the margin',
      method: 'sampling',
      weakest: weakestOf(open, claims, intervalOf, 'lower'),
    };

  // A pass needs few samples of an item far above its claim; naming the weakest item needs more.
  const naming = trial.allowance.part(namingWork);
  while (!naming.exhausted) {
    const { lower, upper, claim } = weakestOf(claimed, claims, intervalOf, 'upper');
    if (upper - lower <= 2 * margin * upper) break;
    samples.refine?.(
      naming,
      claimed.filter((item) => intervalOf(item).lower / claims[item] <= upper / claim),
    );
  }
  return (
    violationAmong(claimed, claims, intervalOf, 'sampling') ?? {
      status: 'passed',
      method: 'sampling',
      ...(isHeuristic(samples) && { isHeuristic: true }),
      weakest: weakestOf(claimed, claims, intervalOf, 'upper'),
    }
  );
}

/** Each item, given that it is active in R(x), is kept with at least its claimed chance. */
export function examineBalancedness(whole: Trial): Outcome {
  const trial = { ...whole, falseAlarm: whole.falseAlarm / 2 };
  const { scheme, problem } = trial;
  const runner = new Runner(scheme, problem);
  const claims = claimedBalance(scheme, problem);
  const claimed = problem.support.filter((item) => claims[item] > TOLERANCE);
  if (claimed.length === 0) return VACUOUS;
  const { measured, contradiction } = exactBalance(trial, runner);
  const intervalOf = (item: number): Interval => measured?.of(item).interval ?? UNIT_INTERVAL;
  const violation = measured && violationAmong(claimed, claims, intervalOf, measured.method);
  if (violation) return violation;
  if (contradiction) return violated(contradiction, 'enumeration');
  if (!measured || claimed.some((item) => intervalOf(item).lower < claims[item] - TOLERANCE)) {
    return sampleUntilDecided(trial, runner, claimed, claims, 2 * trial.effort.spotChecks);
  }
  // A declaration gives exact figures, but only the scheme's own code can earn the pass.
  const byCode = isDeclared(measured.method) ? sampleUntilDecided(trial, runner, claimed, claims, 0) : undefined;
  if (byCode && byCode.status !== 'passed') return byCode;
  // Integration can step over a narrow feature of the rule, which samples would show.
  // They need not narrow a tight item to the margin, since the pass does not rest on them.
  const brief = {
    ...trial,
    effort: { ...trial.effort, sampling: Math.min(trial.effort.sampling, CROSS_CHECKS * trial.effort.spotChecks) },
  };
  const sampled = measured.method === 'integration' ? sampleUntilDecided(brief, runner, claimed, claims, 0) : undefined;
  if (sampled?.status === 'violated') return sampled;
  return {
    status: 'passed',
    method: measured.method,
    ...(isHeuristic(measured) && { isHeuristic: true }),
    weakest: weakestOf(claimed, claims, intervalOf, 'lower'),
  };
}
