import { gapCeiling } from '../bounds/gap-ceiling.js';
import { BUDGETS } from '../budgets.js';
import type { Witness } from '../checks/witness.js';
import { lookAlikes } from '../instances/likeness.js';
import type { Problem } from '../instances/problem.js';
import { lawOf } from '../law/law-of.js';
import { Allowance } from '../math/allowance.js';
import { leastBy } from '../math/arrays.js';
import type { Interval } from '../math/interval.js';
import { around, midpoint, TOLERANCE } from '../math/interval.js';
import { closedFormOf, EstimatedChances } from '../measure/chances.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import { ruleBalance } from '../measure/rule-balance.js';
import type { Runner } from '../measure/runner.js';
import { type Method, shortcutBalance } from '../measure/shortcut.js';
import { sweepBalance } from '../measure/sweep.js';
import { LatticeSampler } from '../random/lattice.js';
import type { Score } from './objective.js';
import { FAR } from './objective.js';
import { LEAST_RUNS, type ScoreContext } from './score-context.js';

const MOST_UNPOOLED = 12;

const LEAST_PLAIN_RUNS = 300;

/** An exact reading of a rule is worth several estimates. */
const RULE_WORK_FACTOR = 3;

type BalanceWitness = Extract<Witness, { kind: 'balance' }>;

const slackOf = (value: number, claim: number): number => (claim > TOLERANCE ? value / claim - 1 : FAR.slack);

function balanceScore(
  witness: BalanceWitness,
  interval: Interval,
  claim: number,
  noise: number,
  method?: Method,
): Score {
  const value = midpoint(interval);
  return {
    slack: slackOf(value, claim),
    value,
    claim,
    noise,
    violated: interval.upper < claim - TOLERANCE,
    witness,
    method,
  };
}

function weakestOf(
  { support }: Problem,
  claims: readonly number[],
  balance: readonly Interval[],
  noise: number,
  method?: Method,
): Score {
  const item = leastBy(support, (item) => {
    const value = midpoint(balance[item]);
    const slack = slackOf(value, claims[item]);
    return slack + (slack === FAR.slack ? value : 1e-9 * value);
  });
  return item === undefined ? FAR : balanceScore({ kind: 'balance', item }, balance[item], claims[item], noise, method);
}

/** The weakest item: exactly where that is cheap, and otherwise estimated on fixed draws. */
export function scoreBalance(
  context: ScoreContext,
  runner: Runner,
  work: number,
  allowance: Allowance,
  hint?: Witness,
): Score {
  const { problem, scheme } = runner;
  const { support } = problem;
  const claims = scheme.claims.balance === undefined ? problem.x.map(() => 0) : claimedBalance(scheme, problem);
  const byGap = aboveTheGap(context, runner, claims, allowance);
  if (byGap) return byGap;
  const byRule = ruleBalance(runner, allowance.part(RULE_WORK_FACTOR * work));
  if (byRule) return weakestOf(problem, claims, byRule.balance, 0, byRule.method);
  const closedForm = closedFormOf(scheme, problem);
  const hasClosedForm = closedForm.chances || closedForm.balance;
  const swept = hasClosedForm
    ? undefined
    : context.enumerated(runner, work, (chances) => sweepBalance(chances, problem, allowance.part(work)));
  const exact = swept
    ? ({ method: 'enumeration', balance: swept } as const)
    : shortcutBalance(runner, closedForm, allowance.part(work));
  if (exact) return weakestOf(problem, claims, exact.balance, 0, exact.method);
  const { closeLook } = BUDGETS.climb;
  const runs = Math.floor(work / 2 ** support.length / runner.cost(support.length / 2));
  const estimated =
    runs >= (work < closeLook.work ? LEAST_RUNS : closeLook.leastRuns) && !context.isFocused
      ? sweepBalance(new EstimatedChances(runner, runs, context.seed), problem, allowance.part(2 * work))
      : undefined;
  if (estimated) return weakestOf(problem, claims, estimated, 0.4 / Math.sqrt(runs));
  return estimateOne(
    context,
    runner,
    hint?.kind === 'balance' && problem.x[hint.item] > 0 ? hint.item : support[0],
    claims,
    work,
    allowance,
  );
}

/** On many alike items, a claim above the correlation gap is an exact violation, with no need to measure the scheme. */
function aboveTheGap(
  context: ScoreContext,
  runner: Runner,
  claims: readonly number[],
  allowance: Allowance,
): Score | undefined {
  const { support } = runner.problem;
  const ceiling =
    support.length > MOST_UNPOOLED && lawOf(runner.problem).isIndependent
      ? gapCeiling(runner.problem)?.balance
      : undefined;
  const claim = support.reduce((least, item) => Math.min(least, claims[item]), Infinity);
  if (ceiling === undefined || ceiling >= claim - 2 * TOLERANCE) return undefined;
  // A scheme that keeps more than the ceiling is infeasible, and that is another property's finding.
  const { value, noise } = estimateOne(context, runner, support[0], claims, BUDGETS.climb.score, allowance);
  return value - 4 * noise <= ceiling
    ? balanceScore({ kind: 'balance', item: support[0], items: support }, around(ceiling, 0), claim, 0)
    : undefined;
}

/** One item's balancedness from draws of R(x), averaged over its look-alikes where they are many. */
function estimateOne(
  context: ScoreContext,
  runner: Runner,
  item: number,
  claims: readonly number[],
  work: number,
  allowance: Allowance,
): Score {
  const { problem, shares } = runner;
  const group = lookAlikes(problem, claims).find((members) => members.includes(item)) ?? [item];
  const isPooled =
    group.length > 1 &&
    (group.length * problem.x[item] >= 2 || (group.length === problem.support.length && group.length > MOST_UNPOOLED));
  const weights = new Float64Array(shares.length);
  for (const member of isPooled ? group : [item]) weights[member] = isPooled ? 1 / (group.length * problem.x[item]) : 1;
  const part = new Allowance(work, allowance.deadline, allowance);
  const { mean, noise } = meanKept(
    runner,
    weights,
    isPooled ? undefined : item,
    new LatticeSampler(context.seed),
    part,
  );
  return balanceScore(
    { kind: 'balance', item, ...(isPooled && { items: group }) },
    around(mean, 0),
    claims[item],
    noise,
  );
}

/** The mean weight that is kept from R(x), with one item forced in unless that is −1. */
function meanKept(
  runner: Runner,
  weights: Float64Array,
  given: number | undefined,
  random: LatticeSampler,
  allowance: Allowance,
): { mean: number; noise: number } {
  const { shares } = runner;
  const law = lawOf(runner.problem);
  let runs = 0;
  let total = 0;
  let squares = 0;
  for (; runs < LEAST_PLAIN_RUNS || !allowance.exhausted; runs++) {
    random.nextRun();
    const active = law.draw(random, given);
    runner.run(active, random);
    allowance.spend(runner.cost(active.length) + law.drawWork);
    let kept = 0;
    for (let position = 0; position < active.length; position++)
      kept += weights[active[position]] * shares[active[position]];
    total += kept;
    squares += kept * kept;
  }
  const mean = total / runs;
  return { mean, noise: Math.sqrt(Math.max(0, squares / runs - mean * mean) / runs) + 1 / runs };
}
