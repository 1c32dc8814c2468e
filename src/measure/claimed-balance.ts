import { InputError, messageOf, quote } from '../core/errors.js';
import { tabulate } from '../core/math/arrays.js';
import { leastPositive, TINY_X } from '../core/math/interval.js';
import type { Problem } from '../model/instances/problem.js';
import { scaleOf } from '../model/instances/problem.js';
import { isOutOfReach } from '../schemes/plugin/obstacle.js';
import type { BalanceContext, Scheme } from '../schemes/plugin/scheme.js';
import { relaxationOf } from '../schemes/plugin/scheme.js';
import { watched } from '../schemes/plugin/scheme-calls.js';

type Bound = Scheme['claims']['balance'];

function claimOf(scheme: Scheme, problem: Problem, bound: Bound, field: string, context: BalanceContext): number {
  const { instance, x, item, b } = context;
  const wrong = (what: string): InputError =>
    new InputError(`${scheme.name}: ${field}, for item ${item} of ${instance.n} with b = ${b}, ${what}`);
  const claim = watched(problem, () => {
    try {
      return typeof bound === 'function' ? bound(context) : (bound ?? 0);
    } catch (error) {
      throw isOutOfReach(error) ? error : wrong(`threw: ${messageOf(error)}`);
    }
  });
  if (Number.isFinite(claim)) return claim;
  // A formula that cancels to 0/0 at a tiny x claims nothing there.
  if (typeof claim === 'number' && leastPositive(x) < TINY_X) return 0;
  throw wrong(`returned ${quote(claim)}, not a number`);
}

/** What the claim in this field of the scheme gives for each item; 0 outside the support, and where there is no claim. */
export function claimedPerItem(scheme: Scheme, problem: Problem, bound: Bound, field: string): number[] {
  const { instance, support } = problem;
  const x = problem.x.slice();
  const b = typeof bound === 'function' ? scaleOf(instance, x, relaxationOf(scheme)) : 1;
  const claims = tabulate(x.length, () => 0);
  for (let position = 0; position < support.length; position++)
    claims[support[position]] = claimOf(scheme, problem, bound, field, { instance, x, item: support[position], b });
  return claims;
}

export const claimedBalance = (scheme: Scheme, problem: Problem): number[] =>
  claimedPerItem(scheme, problem, scheme.claims.balance, 'claims.balance');
