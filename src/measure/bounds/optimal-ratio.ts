// The best that an online policy can do at given values. No mixture is needed, as there is one sum to make large.

import { InputError } from '../../core/errors.js';
import { Allowance } from '../../core/math/allowance.js';
import { exactly, type Figure } from '../../core/math/figure.js';
import {
  dot,
  isPositive,
  overCommonDenominator,
  type Rational,
  ratio,
  sumBig,
  sumRationals,
  toNumber,
} from '../../core/math/rational.js';
import { components } from '../../model/instances/components.js';
import { type Problem, restrictProblem } from '../../model/instances/problem.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import type { BoundArrival } from './arrival-graph.js';
import { correlationGap } from './correlation-gap.js';
import { onlinePolicies } from './online-policies.js';
import { TooManyStates } from './set-diagram.js';

export interface RatioOptions {
  readonly arrival?: BoundArrival;
  /** The prophet by default. */
  readonly against?: Benchmark;
  /** In epoch milliseconds. */
  readonly deadline?: number;
}

const MOST_STATES = 150_000;

function bestEarnings(part: Problem, arrival: BoundArrival): Rational {
  const { instance, exactX, support } = part;
  if (instance.fits(support)) return dot(instance.exactValues, exactX);
  const { numerators: prices, denominator } = overCommonDenominator(
    exactX.map((share, item) => share.mul(instance.exactValues[item])),
  );
  try {
    const policies = onlinePolicies(part, arrival, MOST_STATES);
    const balances = policies.bestExactly(prices, new Allowance(Infinity));
    return ratio(sumBig(prices.map((price, item) => price * balances[item])), denominator * policies.whole);
  } catch (error) {
    if (!(error instanceof TooManyStates)) throw error;
    throw new InputError(
      `${instance.n} linked items in a ${arrival} order are past the limit of ${MOST_STATES} states for the optimal online policy`,
    );
  }
}

/** Exact, unless the prophet's value has to be sampled. */
export function optimalRatio(problem: Problem, { arrival, against = 'prophet', deadline }: RatioOptions = {}): Figure {
  const { instance, exactX, support, statedLaw } = problem;
  if (against === 'submodular')
    throw new InputError('the best ratio against "submodular" is not computed; ask against "prophet" or "lp"');
  if (!arrival)
    throw new InputError(
      `the best ratio against "${against}" is for online policies; give the arrival, known or random`,
    );
  if (against === 'prophet' && arrival === 'random' && instance.vertexOrder)
    throw new InputError(
      'a prophet has no one law to draw from where vertices arrive at random; use the arrival known',
    );
  const worth = dot(instance.exactValues, exactX);
  if (!isPositive(worth))
    throw new InputError('there is no ratio, as the benchmark is 0: give some item a positive value and a positive x');
  // Under a stated law, an item of one part may tell a policy what is to come in another.
  const parts = statedLaw ? [support] : components(instance, support);
  const share = sumRationals(parts.map((items) => bestEarnings(restrictProblem(problem, items), arrival))).div(worth);
  if (against === 'lp') return exactly(share);
  const prophet = correlationGap(problem, { deadline });
  return prophet.exact
    ? exactly(share.div(prophet.exact))
    : { lower: toNumber(share) / prophet.upper, upper: Math.min(1, toNumber(share) / prophet.lower) };
}
