import { type Interval, midpoint, width } from '../math/interval.js';
import { closedFormOf, EnumeratedChances } from '../measure/chances.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import { Runner } from '../measure/runner.js';
import { BalanceSampler, sampleChances } from '../measure/sampling.js';
import type { MeasuredBalance, Method } from '../measure/shortcut.js';
import { isDeclared } from '../measure/shortcut.js';
import type { ActiveSet } from '../plugin/scheme.js';
import { DeclarationTest, intervalsOf } from './declarations.js';
import { auditDeterminism } from './determinism.js';
import { contradictionOf, exactBalance } from './exact-balance.js';
import type { Trial } from './trial.js';
import type { Witness } from './witness.js';

export interface Evaluation {
  readonly method: Method;
  readonly items: readonly ({
    readonly item: number;
    readonly claim?: number;
    readonly declared?: number;
  } & Interval)[];
  /** A declaration that the scheme's code contradicts. The figures are then the code's. */
  readonly contradiction?: Witness;
}

/** Sampling stops at intervals this narrow, or when its allowance ends. */
const SAMPLED_WIDTH = 0.004;

function sampleBalance({ problem, random, budget, effort, allowance }: Trial, runner: Runner): MeasuredBalance {
  const sampler = new BalanceSampler(runner, random, budget);
  const part = allowance.part(effort.sampling);
  for (let open = problem.support; open.length > 0 && !part.exhausted; ) {
    sampler.advance(open, part);
    open = open.filter((item) => width(sampler.item(item).interval) > SAMPLED_WIDTH);
  }
  return { method: 'sampling', balance: problem.x.map((_, item) => sampler.item(item).interval) };
}

/** The code's own intervals, beside what a declaration says of each item, and the first item on which they disagree. */
function besideDeclaration(
  items: readonly number[],
  byCode: readonly Interval[],
  declared: MeasuredBalance,
  active?: ActiveSet,
): Evaluation {
  return {
    method: 'sampling',
    items: items.map((item) => ({ item, ...byCode[item], declared: midpoint(declared.balance[item]) })),
    contradiction: contradictionOf(declared, items, (item) => byCode[item], active),
  };
}

function balanceOfEach(trial: Trial, runner: Runner, trustsDeclarations: boolean): Evaluation {
  const { support } = trial.problem;
  const { measured, contradiction } = exactBalance(trial, runner, trustsDeclarations);
  if (measured && isDeclared(measured.method) && !trustsDeclarations)
    return besideDeclaration(support, sampleBalance(trial, runner).balance, measured);
  const { method, balance } = measured ?? sampleBalance(trial, runner);
  return { method, items: support.map((item) => ({ item, ...balance[item] })), contradiction };
}

function chancesFrom(trial: Trial, runner: Runner, active: ActiveSet, trustsDeclarations: boolean): Evaluation {
  const { scheme, problem, random, budget, effort, allowance } = trial;
  const closedForm = closedFormOf(scheme, problem).chances;
  const contradiction =
    closedForm && new DeclarationTest(trial, runner, closedForm).on(active, allowance.part(effort.spotChecks));
  const report = (method: Method, intervals: readonly Interval[]): Evaluation => ({
    method,
    items: active.map((item) => ({ item, ...intervals[item] })),
    contradiction,
  });
  const code = new EnumeratedChances(runner);
  if (code.compute(active, allowance.part(effort.enumeration))) return report('enumeration', intervalsOf(code, active));
  const declared = closedForm && !contradiction ? intervalsOf(closedForm, active) : undefined;
  if (declared && trustsDeclarations) return report('closed-form', declared);
  const sampled = sampleChances(runner, active, random, budget, allowance.part(effort.sampling / 2));
  return declared
    ? besideDeclaration(active, sampled, { method: 'closed-form', balance: declared }, active)
    : report('sampling', sampled);
}

/**
 * Each item's balancedness or, given an active set, its chance to be kept from that set. Tests can refute a
 * declaration but not prove it, so it gives the figures only if it is trusted, as a built-in scheme's is.
 */
export function evaluateTrial(whole: Trial, trustsDeclarations: boolean, active?: ActiveSet): Evaluation {
  const trial = { ...whole, budget: whole.budget / 2 };
  const { scheme, problem } = trial;
  const repeatAudit = auditDeterminism(scheme, problem);
  const runner = new Runner(scheme, problem);
  if (problem.support.length === 0 || active?.length === 0) return { method: 'enumeration', items: [] };
  const evaluation = active
    ? chancesFrom(trial, runner, active, trustsDeclarations)
    : balanceOfEach(trial, runner, trustsDeclarations);
  repeatAudit();
  const claims = active || scheme.claims.balance === undefined ? [] : claimedBalance(scheme, problem);
  return { ...evaluation, items: evaluation.items.map((entry) => ({ ...entry, claim: claims[entry.item] })) };
}
