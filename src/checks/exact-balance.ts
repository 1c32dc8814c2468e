import type { Allowance } from '../math/allowance.js';
import { type Interval, TOLERANCE, width } from '../math/interval.js';
import { closedFormOf, EnumeratedChances } from '../measure/chances.js';
import { ruleBalance } from '../measure/rule-balance.js';
import type { Runner } from '../measure/runner.js';
import { BalanceSampler } from '../measure/sampling.js';
import { type MeasuredBalance, shortcutBalance } from '../measure/shortcut.js';
import { sweepBalance } from '../measure/sweep.js';
import type { ActiveSet } from '../plugin/scheme.js';
import { DeclarationTest, disagreement } from './declarations.js';
import type { Trial } from './trial.js';
import type { Witness } from './witness.js';

export interface ExactBalance {
  /** Absent when only sampling is left. */
  readonly measured?: MeasuredBalance;
  /** A declaration that the scheme's own code contradicts. No shortcut is used then. */
  readonly contradiction?: Witness;
}

export function contradictionOf(
  shortcut: MeasuredBalance,
  support: readonly number[],
  byCode: (item: number) => Interval,
  active?: ActiveSet,
): Witness | undefined {
  const declaration = shortcut.method === 'structure' ? 'structure' : 'marginals';
  for (const item of support) {
    const witness = disagreement(
      declaration,
      { source: 'code', items: [item], active },
      byCode(item),
      { source: 'shortcut', items: [item], active },
      shortcut.balance[item],
    );
    if (witness) return witness;
  }
  return undefined;
}

/** Beside a closed form that is trusted, the code is enumerated only where that is this much cheaper than usual. */
const TRUSTED_SAVING = 12;

function codeBalance(runner: Runner, work: number, allowance: Allowance): MeasuredBalance | undefined {
  const byRule = ruleBalance(runner, allowance.part(work));
  if (byRule) return byRule;
  const balance = sweepBalance(new EnumeratedChances(runner), runner.problem, allowance.part(work));
  return balance?.every((interval) => width(interval) < TOLERANCE) ? { method: 'enumeration', balance } : undefined;
}

/** Each item's balancedness to within the tolerance: from the scheme's code, or from declarations once they are tested. */
export function exactBalance(trial: Trial, runner: Runner, trustsDeclarations = false): ExactBalance {
  const { scheme, problem, effort, allowance, random } = trial;
  const { support } = problem;
  const budget = trial.budget / 2;
  const closedForm = closedFormOf(scheme, problem);
  const measured = codeBalance(
    runner,
    effort.enumeration / (trustsDeclarations && (closedForm.chances || closedForm.balance) ? TRUSTED_SAVING : 1),
    allowance,
  );
  const byCode = measured?.balance;

  const contradiction = new DeclarationTest({ ...trial, budget }, runner, closedForm.chances).run(
    effort.spotChecks / 2,
  );
  if (contradiction || (byCode && !closedForm.balance)) return { measured, contradiction };
  const shortcut = shortcutBalance(runner, closedForm, allowance.part(effort.enumeration / 4));
  if (!shortcut) return { measured };
  if (byCode) return { measured, contradiction: contradictionOf(shortcut, support, (item) => byCode[item]) };

  const sampler = new BalanceSampler(runner, random, budget);
  const part = allowance.part(effort.spotChecks / 4);
  while (!part.exhausted) sampler.advance(support, part);
  const sampled = contradictionOf(shortcut, support, (item) => sampler.item(item).interval);
  return sampled ? { contradiction: sampled } : { measured: shortcut };
}
