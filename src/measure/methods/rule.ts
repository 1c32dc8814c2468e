// The methods that ask an online rule for its chances, and need no runs. Each gives the balance of every item, and
// applies only where batches are independent.

import { enclose } from '../../core/math/interval.js';
import { forestSystem } from '../../model/online/forest.js';
import { chainSystem } from '../../model/online/integration.js';
import { crossAllPanels } from '../../model/online/panels.js';
import { type Attempt, fromIntervals, type Question } from '../measurement.js';

const STATE_LAW_ERROR = 1e-12;

/** A combinator may pass on the rule of a part, which was prepared for another x. */
const applies = ({ runner, active }: Question): boolean =>
  !active && runner.scheme.prepareRule !== undefined && runner.law.hasIndependentBatches;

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
  (systemOf: typeof chainSystem): Attempt =>
  (question) => {
    const { runner, work } = question;
    const { instance, x, support } = runner.problem;
    const rule = applies(question) && runner.scheme.arrival === 'random' ? runner.watchedRule() : undefined;
    const system = rule && systemOf(rule, instance, x, Math.min(work, question.allowance.left));
    return fromIntervals('integration', support, system && crossAllPanels(system, question.allowance.part(work)));
  };

/** For a rule at random times that does not read `kept`, on a forest of any size. */
export const byForest = integrating(forestSystem);

/** For any rule at random times, on few batches or vertices. */
export const byStatesInTime = integrating(chainSystem);
