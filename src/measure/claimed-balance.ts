import { InputError, messageOf, quote } from '../errors.js';
import type { Problem } from '../instances/problem.js';
import { scaleOf } from '../instances/problem.js';
import { leastPositive, TINY_X } from '../math/interval.js';
import type { Scheme } from '../plugin/scheme.js';
import { boundAt, relaxationOf } from '../plugin/scheme.js';
import { watched } from '../plugin/scheme-calls.js';

/** The claimed balance of each item; 0 outside the support, and where the scheme claims none. */
export function claimedBalance(scheme: Scheme, problem: Problem): number[] {
  const { instance, support } = problem;
  const x = problem.x.slice();
  const b = typeof scheme.claims.balance === 'function' ? scaleOf(instance, x, relaxationOf(scheme)) : 1;
  const claims = x.map(() => 0);
  for (const item of support) {
    const place = (): string => `${scheme.name}: claims.balance, for item ${item} of ${instance.n} with b = ${b},`;
    claims[item] = watched(problem, () => {
      try {
        return boundAt(scheme, { instance, x, item, b });
      } catch (error) {
        throw new InputError(`${place()} threw: ${messageOf(error)}`);
      }
    });
    // A formula that cancels to 0/0 at a tiny x claims nothing there.
    if (typeof claims[item] === 'number' && !Number.isFinite(claims[item]) && leastPositive(x) < TINY_X)
      claims[item] = 0;
    if (!Number.isFinite(claims[item]))
      throw new InputError(`${place()} returned ${quote(claims[item])}, not a number`);
  }
  return claims;
}
