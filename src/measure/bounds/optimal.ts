import { InputError } from '../../core/errors.js';
import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { leastBy } from '../../core/math/arrays.js';
import { exactly } from '../../core/math/figure.js';
import { ONE, ZERO } from '../../core/math/rational.js';
import { components } from '../../model/instances/components.js';
import { type Problem, restrictProblem } from '../../model/instances/problem.js';
import type { BoundArrival } from './arrival-graph.js';
import { offlinePolicies } from './offline-policies.js';
import { onlinePolicies } from './online-policies.js';
import { connectedMonotoneOptimum } from './optimal-monotone.js';
import { type Optimum, provenMixture } from './proven-mixture.js';
import { TooManyStates } from './set-diagram.js';

export interface OptimalOptions {
  readonly monotone?: boolean;
  /** For the best online scheme: the items come in the instance's order, which it is told, or in a random one. */
  readonly arrival?: BoundArrival;
  /** In epoch milliseconds. */
  readonly deadline?: number;
}

/** The limits on one connected part: its items, an online policy's states, and the work spent on it. */
interface Reach {
  readonly items: { readonly any: number; readonly monotone: number; readonly online: number };
  readonly states: number;
  readonly work: { readonly offline: number; readonly online: number };
}

const FULL_REACH: Reach = {
  items: { any: 18, monotone: 9, online: 64 },
  states: 150_000,
  work: { offline: 40 * WORK_SECOND, online: 2.2 * WORK_SECOND },
};
const CHEAP_REACH: Reach = {
  items: { any: 10, monotone: 0, online: 16 },
  states: 3000,
  work: { offline: 40 * WORK_SECOND, online: WORK_SECOND / 4 },
};
const MOST_CHEAP_ITEMS = 200;

class PastReach extends InputError {}

/** The connected parts of the support in which something has to be dropped. */
const contendedParts = ({ instance, support }: Problem): number[][] =>
  components(instance, support).filter((items) => !instance.fits(items));

function partOptimum(part: Problem, { monotone, arrival, deadline = Infinity }: OptimalOptions, reach: Reach): Optimum {
  if (monotone) return { balance: connectedMonotoneOptimum(part, deadline) };
  if (!arrival) return provenMixture(offlinePolicies(part), new Allowance(reach.work.offline, deadline));
  try {
    return provenMixture(onlinePolicies(part, arrival, reach.states), new Allowance(reach.work.online, deadline));
  } catch (error) {
    if (!(error instanceof TooManyStates)) throw error;
    throw new PastReach(
      `${part.instance.n} linked items in a ${arrival} order are past the limit of ${reach.states} states for the optimal online scheme`,
    );
  }
}

function optimumWithin(problem: Problem, options: OptimalOptions, reach: Reach): Optimum {
  const { monotone, arrival } = options;
  const contended = contendedParts(problem);
  // Under a stated law, an item of one part may tell an online scheme what is to come in another.
  const parts = arrival && problem.statedLaw && contended.length > 0 ? [[...problem.support]] : contended;
  const kind = monotone ? 'monotone' : arrival ? 'online' : 'any';
  const tooLarge = parts.find(({ length }) => length > reach.items[kind]);
  if (tooLarge) {
    throw new PastReach(
      `${tooLarge.length} items with x > 0 are linked by rows, past the limit of ${reach.items[kind]} for the optimal ${kind === 'any' ? '' : `${kind} `}scheme`,
    );
  }
  const optima = parts.map((items) => ({ items, ...partOptimum(restrictProblem(problem, items), options, reach) }));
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

/** The best balancedness of any scheme at this x, or of any monotone or online one. It is that of the worst connected part. */
export function optimalBalance(problem: Problem, options: OptimalOptions = {}): Optimum {
  const { monotone, arrival } = options;
  if (monotone && arrival)
    throw new InputError('the best scheme that is both monotone and online is not computed; ask for one of the two');
  return optimumWithin(problem, options, FULL_REACH);
}

/** The same where it takes only a moment. */
export function cheapOptimum(problem: Problem, options: OptimalOptions): Optimum | undefined {
  try {
    return problem.support.length <= MOST_CHEAP_ITEMS ? optimumWithin(problem, options, CHEAP_REACH) : undefined;
  } catch (error) {
    if (error instanceof PastReach) return undefined;
    throw error;
  }
}
