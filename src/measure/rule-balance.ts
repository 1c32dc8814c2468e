import type { Problem } from '../instances/problem.js';
import { lawOf } from '../law/law-of.js';
import type { Allowance } from '../math/allowance.js';
import { enclose } from '../math/interval.js';
import { forestBalance } from '../online/forest.js';
import { integrateBalance } from '../online/integration.js';
import type { Rule } from '../online/rule.js';
import type { PreparedRule } from '../plugin/scheme.js';
import { watched } from '../plugin/scheme-calls.js';
import { asFault, type Runner } from './runner.js';
import type { MeasuredBalance } from './shortcut.js';

const LAW_ROUNDING = 1e-12;

/** Each item's balancedness from an online scheme's rule. Undefined for another scheme, and past the allowance. */
export function ruleBalance(
  { scheme, problem }: Pick<Runner, 'scheme' | 'problem'>,
  allowance: Allowance,
): MeasuredBalance | undefined {
  const prepareRule = scheme.prepareRule?.bind(scheme);
  if (!prepareRule || !lawOf(problem).isIndependent) return undefined;
  try {
    const rule = watched(problem, () => prepareRule(problem.instance, problem.x.slice()));
    if (scheme.arrival === 'random') {
      const asked = watchedRule(rule, problem);
      const balance = forestBalance(asked, problem, allowance) ?? integrateBalance(asked, problem, allowance);
      return balance && { method: 'integration', balance };
    }
    const values = watched(problem, () => rule.balanceInOrder(allowance));
    return values && { method: 'enumeration', balance: values.map((value) => enclose(value, 0, LAW_ROUNDING)) };
  } catch (error) {
    throw asFault(error, 'code', problem.support);
  }
}

const watchedRule = (rule: PreparedRule, problem: Problem): Rule => ({
  commonChance: (item, time) => watched(problem, () => rule.commonChance(item, time)),
  chance: (item, time, kept) => watched(problem, () => rule.chance(item, time, kept)),
});
