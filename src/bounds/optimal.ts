import { InputError } from '../errors.js';
import { components } from '../instances/components.js';
import { type Problem, restrictProblem } from '../instances/problem.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import { leastBy } from '../math/arrays.js';
import { exactly } from '../math/figure.js';
import { ONE, ZERO } from '../math/rational.js';
import { connectedMonotoneOptimum } from './optimal-monotone.js';
import { connectedOptimum, type Optimum } from './optimal-scheme.js';

const OPTIMAL_LIMITS = { any: 18, monotone: 9 } as const;

export interface OptimalOptions {
  readonly monotone?: boolean;
  /** In epoch milliseconds. */
  readonly deadline?: number;
}

/** The connected parts of the support in which something has to be dropped. */
export const contendedParts = ({ instance, support }: Problem): number[][] =>
  components(instance, support).filter((items) => !instance.fits(items));

/** The best balancedness that any scheme, or any monotone one, has at this x. It is that of the worst connected part. */
export function optimalBalance(
  problem: Problem,
  { monotone = false, deadline = Infinity }: OptimalOptions = {},
): Optimum {
  const parts = contendedParts(problem);
  const limit = monotone ? OPTIMAL_LIMITS.monotone : OPTIMAL_LIMITS.any;
  const tooLarge = parts.find(({ length }) => length > limit);
  if (tooLarge) {
    throw new InputError(
      `${tooLarge.length} items with x > 0 are linked by rows, past the limit of ${limit} for the optimal ${monotone ? 'monotone ' : ''}scheme`,
    );
  }
  const optima = parts.map((items): Optimum & { items: number[] } => {
    const part = restrictProblem(problem, items);
    const seconds = Math.max(1, Math.min(600, Math.floor((deadline - Date.now()) / 1000)));
    return {
      items,
      ...(monotone
        ? { balance: connectedMonotoneOptimum(part, seconds) }
        : connectedOptimum(part, new Allowance(40 * WORK_SECOND, deadline))),
    };
  });
  const worst = leastBy(optima, ({ balance }) => balance.upper);
  if (!worst) return { balance: exactly(ONE), values: monotone ? undefined : problem.x.map(() => ONE) };
  const { exact, upper } = worst.balance;
  const isLeast =
    exact && optima.every(({ balance }) => (balance.exact ? balance.exact.gte(exact) : balance.lower > upper));
  return {
    balance: isLeast ? worst.balance : { lower: Math.min(...optima.map(({ balance }) => balance.lower)), upper },
    values: worst.values && problem.x.map((_, item) => worst.values?.[worst.items.indexOf(item)] ?? ZERO),
  };
}
