import { type Interval, width } from '../math/interval.js';
import { chanceInterval, closedFormOf, EnumeratedChances } from '../measure/chances.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import { Runner } from '../measure/runner.js';
import { BalanceSampler, sampleChances } from '../measure/sampling.js';
import type { MeasuredBalance, Method } from '../measure/shortcut.js';
import type { ActiveSet } from '../plugin/scheme.js';
import { DeclarationTest } from './declarations.js';
import { auditDeterminism } from './determinism.js';
import { exactBalance } from './exact-balance.js';
import type { Trial } from './trial.js';
import type { Witness } from './witness.js';

export interface Evaluation {
  readonly method: Method;
  readonly items: readonly ({ readonly item: number; readonly claim?: number } & Interval)[];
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

function balanceOfEach(trial: Trial, runner: Runner): Evaluation {
  const { scheme, problem } = trial;
  const { measured, contradiction } = exactBalance(trial, runner);
  const { method, balance } = measured ?? sampleBalance(trial, runner);
  const claims = scheme.claims.balance === undefined ? [] : claimedBalance(scheme, problem);
  return {
    method,
    items: problem.support.map((item) => ({ item, ...balance[item], claim: claims[item] })),
    contradiction,
  };
}

function chancesFrom(trial: Trial, runner: Runner, active: ActiveSet): Evaluation {
  const { scheme, problem, random, budget, effort, allowance } = trial;
  const report = (method: Method, intervalOf: (item: number) => Interval): Evaluation => ({
    method,
    items: active.map((item) => ({ item, ...intervalOf(item) })),
    contradiction,
  });
  const closedForm = closedFormOf(scheme, problem).chances;
  const contradiction =
    closedForm && new DeclarationTest(trial, runner, closedForm).on(active, allowance.part(effort.spotChecks));
  const code = new EnumeratedChances(runner);
  if (code.compute(active, allowance.part(effort.enumeration / (closedForm ? 12 : 1))))
    return report('enumeration', (item) => chanceInterval(code, item));
  if (closedForm && !contradiction) return report('closed-form', (item) => chanceInterval(closedForm, item));
  const intervals = sampleChances(runner, active, random, budget, allowance.part(effort.sampling / 2));
  return report('sampling', (item) => intervals[item]);
}

/** Each item's balancedness or, given an active set, its chance to be kept from that set. */
export function evaluateTrial(whole: Trial, active?: ActiveSet): Evaluation {
  const trial = { ...whole, budget: whole.budget / 2 };
  const repeatAudit = auditDeterminism(trial.scheme, trial.problem);
  const runner = new Runner(trial.scheme, trial.problem);
  if (trial.problem.support.length === 0 || active?.length === 0) return { method: 'enumeration', items: [] };
  const evaluation = active ? chancesFrom(trial, runner, active) : balanceOfEach(trial, runner);
  repeatAudit();
  return evaluation;
}
