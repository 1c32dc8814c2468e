import { BUDGETS } from '../../core/budgets.js';
import type { Allowance } from '../../core/math/allowance.js';
import { leastBy } from '../../core/math/arrays.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { gapCeiling } from '../../measure/bounds/gap-ceiling.js';
import { claimedBalance } from '../../measure/claimed-balance.js';
import type { Group, Measurement } from '../../measure/measurement.js';
import { Runner } from '../../measure/runner.js';
import { lookAlikes } from '../../model/instances/likeness.js';
import type { Problem } from '../../model/instances/problem.js';
import { FAR, type Hint, type Score, slackOf } from '../score.js';
import type { ScoreContext, Scoring } from '../score-context.js';

const MOST_UNPOOLED = 12;

/** An item's look-alikes, if they are so many that their average is a better estimate of it than its own samples. */
function poolOf(problem: Problem, item: number, claims: readonly number[]): Group[] {
  const { support, x } = problem;
  const isWorthPooling = (count: number): boolean =>
    count > 1 && (count * x[item] >= 2 || (count === support.length && count > MOST_UNPOOLED));
  if (!isWorthPooling(support.filter((other) => x[other] === x[item]).length)) return [];
  return lookAlikes(problem, claims).filter((members) => members.includes(item) && isWorthPooling(members.length));
}

function scoreOf(measured: Measurement, item: number, claims: readonly number[]): Score {
  const [items] = measured.groups;
  const { interval, estimate: value, noise, samplingWork } = measured.of(items ?? item);
  const isExact = measured.method !== 'sampling';
  const claim = claims[item];
  return {
    slack: slackOf(value, claim),
    value,
    claim,
    noise,
    samplingWork,
    violated: (isExact ? interval.upper : value) < claim - TOLERANCE,
    witness: { kind: 'balance', item, ...(items && { items }) },
    method: isExact ? measured.method : undefined,
  };
}

function weakestOf(measured: Measurement, claims: readonly number[]): number | undefined {
  return leastBy(measured.items, (item) => {
    const { estimate } = measured.of(item);
    const slack = slackOf(estimate, claims[item]);
    return slack + (slack === FAR.slack ? estimate : 1e-9 * estimate);
  });
}

/** On many alike items, a claim above the correlation gap is an exact violation, with no need to measure the scheme. */
function aboveTheGap(
  context: ScoreContext,
  runner: Runner,
  claims: readonly number[],
  allowance: Allowance,
): Score | undefined {
  const { problem } = runner;
  const { support } = problem;
  const [item] = support;
  const ceiling = support.length > MOST_UNPOOLED && runner.law.isIndependent ? gapCeiling(problem)?.balance : undefined;
  const claim = support.reduce((least, other) => Math.min(least, claims[other]), Infinity);
  if (ceiling === undefined || ceiling >= claim - 2 * TOLERANCE) return undefined;
  // A scheme that keeps more than the ceiling is infeasible, and that is another property's finding.
  const chance = { items: [item], groups: () => poolOf(problem, item, claims) };
  const { value, noise } = scoreOf(
    context.measure(runner, chance, BUDGETS.climb.score, allowance, false),
    item,
    claims,
  );
  if (value - 4 * noise > ceiling) return undefined;
  const witness = { kind: 'balance', item, items: support } as const;
  return {
    slack: slackOf(ceiling, claim),
    value: ceiling,
    claim,
    noise: 0,
    violated: true,
    witness,
    method: undefined,
  };
}

/** The weakest item where that is cheap to find, and otherwise the hinted one. A focused score leaves that only for a violation. */
export function scoreBalance({ context, scheme, problem, work, allowance }: Scoring, hint?: Hint): Score {
  const runner = new Runner(scheme, problem);
  const { support, x } = problem;
  if (support.length === 0) return FAR;
  const claims = scheme.claims.balance === undefined ? x.map(() => 0) : claimedBalance(scheme, problem);
  if (typeof scheme.claims.balance === 'function' && support.every((item) => claims[item] <= TOLERANCE))
    return { ...FAR, isUnclaimed: true };
  // The gap is only a bound, and a focused score is asked for the item's own value.
  const byGap = !context.isFocused && aboveTheGap(context, runner, claims, allowance);
  if (byGap) return byGap;
  const isHinted = (hint?.kind === 'balance' || hint?.kind === 'item') && x[hint.item] > 0;
  const item = isHinted ? hint.item : support[0];
  const followsHint = context.isFocused && isHinted;
  const others = followsHint ? [] : support.filter((other) => other !== item);
  const chance = { items: [item, ...others], groups: () => poolOf(problem, item, claims) };
  const measured = context.measure(runner, chance, work, allowance);
  const weakest = scoreOf(measured, weakestOf(measured, claims) ?? item, claims);
  return followsHint && !weakest.violated ? scoreOf(measured, item, claims) : weakest;
}
