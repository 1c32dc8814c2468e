// The methods that ask an online rule for its chances, and need no runs. Each gives the balance of every item, and
// applies only where items are active independently.

import type { Problem } from '../../instances/problem.js';
import type { Allowance } from '../../math/allowance.js';
import { enclose, type Interval } from '../../math/interval.js';
import { forestBalance } from '../../online/forest.js';
import { integrateBalance } from '../../online/integration.js';
import type { Rule } from '../../online/rule.js';
import { type Attempt, fromIntervals, type Question } from '../measurement.js';

const STATE_LAW_ERROR = 1e-12;

/** A combinator may pass on the rule of a part, which was prepared for another x. */
const applies = ({ runner, active }: Question): boolean =>
  !active && runner.scheme.prepareRule !== undefined && runner.law.isIndependent;

/** For a rule in a fixed order. */
export const byStatesInOrder: Attempt = (question) => {
  const { runner, allowance, work } = question;
  if (!applies(question) || runner.scheme.arrival === 'random') return undefined;
  const balance = runner.withRule((rule) => rule.balanceInOrder(allowance.part(work)));
  return fromIntervals(
    'enumeration',
    runner.problem.support,
    balance?.map((value) => enclose(value, 0, STATE_LAW_ERROR)),
  );
};

const integrating =
  (balanceOf: (rule: Rule, problem: Problem, allowance: Allowance) => Interval[] | undefined): Attempt =>
  (question) => {
    const { runner, allowance, work } = question;
    const rule = applies(question) && runner.scheme.arrival === 'random' ? runner.watchedRule() : undefined;
    return fromIntervals(
      'integration',
      runner.problem.support,
      rule && balanceOf(rule, runner.problem, allowance.part(work)),
    );
  };

/** For a rule at random times that does not read `kept`, on a forest of any size. */
export const byForest = integrating(forestBalance);

/** For any rule at random times, on few items. */
export const byStatesInTime = integrating(integrateBalance);
