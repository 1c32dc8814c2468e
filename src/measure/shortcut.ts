import type { Allowance } from '../math/allowance.js';
import { around, type Interval } from '../math/interval.js';
import { CLOSED_FORM_ROUNDING, type ClosedForm, EnumeratedChances } from './chances.js';
import type { Runner } from './runner.js';
import { structuredBalance } from './structured-balance.js';
import { sweepBalance } from './sweep.js';

/** How a probability was found. A closed form and a structure are what the scheme declares, which is tested, not proven. */
export type Method = 'enumeration' | 'integration' | 'closed-form' | 'structure' | 'sampling';

export interface MeasuredBalance {
  readonly method: Method;
  /** By item; undefined outside the support. */
  readonly balance: readonly Interval[];
}

/** Balancedness by the scheme's closed form or declared structure. It is never enough for an accusation. */
export function shortcutBalance(
  runner: Runner,
  closedForm: ClosedForm,
  allowance: Allowance,
): MeasuredBalance | undefined {
  const { problem, scheme } = runner;
  if (closedForm.balance)
    return { method: 'closed-form', balance: closedForm.balance.map((value) => around(value, CLOSED_FORM_ROUNDING)) };
  const swept = closedForm.chances && sweepBalance(closedForm.chances, problem, allowance);
  if (swept) return { method: 'closed-form', balance: swept };
  const balance = structuredBalance(
    closedForm.chances ?? new EnumeratedChances(runner),
    problem,
    scheme.structure ?? {},
    allowance,
  );
  return balance && { method: closedForm.chances ? 'closed-form' : 'structure', balance };
}

export const isDeclared = (method: Method): boolean => method === 'closed-form' || method === 'structure';
