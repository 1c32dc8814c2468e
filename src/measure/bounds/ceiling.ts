import { largerBig, sum } from '../../core/math/arrays.js';
import { divide, parseRational, type Rational, toNumber } from '../../core/math/rational.js';
import { type Problem, restrictProblem, withInstance } from '../../model/instances/problem.js';
import { arrivalGraph } from './arrival-graph.js';
import { expectedOptimum } from './expected-optimum.js';
import { Induction } from './induction.js';
import type { BoundModel } from './model.js';
import { scheduleOf } from './online-policies.js';
import { cheapOptimum } from './optimal.js';
import { TooManyStates } from './set-diagram.js';

/** No feasible scheme keeps every item of positive value with a chance above `share`. */
export interface Ceiling {
  readonly values: readonly Rational[];
  readonly share: number;
}

/** The verifier lists an instance's states in fractions, and should take seconds at most. */
export const MOST_CERTIFIED_STATES = 5000;
const MOST_ITEMS = 200;
const VALUE_DIGITS = 9;

/** The share of v·x that the best policy earns, or 1 if that is out of reach. */
function shareAt(given: Problem, exactValues: readonly Rational[], arrival: BoundModel['arrival']): number {
  const problem = restrictProblem(withInstance(given, given.instance.with({ exactValues })), given.support);
  const x = Float64Array.from(problem.x);
  const prices = x.map((share, item) => share * problem.instance.values[item]);
  if (sum(prices) === 0) return 1;
  if (arrival === 'offline') {
    const expected = expectedOptimum(problem);
    return expected ? toNumber(expected) / sum(prices) : 1;
  }
  try {
    const graph = arrivalGraph(problem.instance, scheduleOf(problem, arrival), MOST_CERTIFIED_STATES);
    return new Induction(graph).at(x, prices, 0) / sum(prices);
  } catch (error) {
    if (error instanceof TooManyStates) return 1;
    throw error;
  }
}

/** The ceiling at the instance's own values, and then at the worst ones if those are cheap to find. */
export function* ceilingsOf(problem: Problem, arrival: BoundModel['arrival']): Generator<Ceiling> {
  const { instance, statedLaw } = problem;
  if (statedLaw || !instance.constraint.isListed || instance.n > MOST_ITEMS) return;
  yield { values: instance.exactValues, share: shareAt(problem, instance.exactValues, arrival) };
  const worst = cheapOptimum(problem, { arrival: arrival === 'offline' ? undefined : arrival })?.values;
  if (!worst) return;
  const largest = worst.map(({ n }) => n).reduce(largerBig);
  const values = worst.map((value) =>
    largest < 10 ** VALUE_DIGITS
      ? value
      : parseRational(Math.max(divide(value.n, largest), 1e-90).toPrecision(VALUE_DIGITS)),
  );
  yield { values, share: shareAt(problem, values, arrival) };
}
