import { around } from '../../core/math/interval.js';
import { intervalsOf } from '../all-sets.js';
import { CLOSED_FORM_ERROR, closedFormOf } from '../chances.js';
import { type Attempt, fromIntervals } from '../measurement.js';
import { structuredBalance } from './structure.js';

/** For a scheme with `marginals`: its balances, or its y(A) on every set, or on the sets that its structure leaves. */
export const byClosedForm: Attempt = (question) => {
  const { runner, active, work } = question;
  const { scheme, problem } = runner;
  const { chances, balance } = closedFormOf(scheme, problem);
  if (balance && !active)
    return fromIntervals(
      'closed-form',
      problem.support,
      balance.map((value) => around(value, CLOSED_FORM_ERROR)),
    );
  if (!chances || (!active && runner.draws !== runner.law)) return undefined;
  const allowance = question.allowance.part(work);
  return (
    fromIntervals('closed-form', active ?? problem.support, intervalsOf(chances, question, allowance)) ??
    fromIntervals('closed-form', question.items, structuredBalance(chances, question, allowance))
  );
};
