import { InputError } from '../../core/errors.js';
import { claimedPerItem } from '../../measure/claimed-balance.js';
import { Runner } from '../../measure/runner.js';
import type { Problem } from '../../model/instances/problem.js';
import { pointToSet } from '../../schemes/plugin/point-to-set.js';
import { ownSetForm, type Scheme, watchesTheRun } from '../../schemes/plugin/scheme.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';

export const NO_CLAIM = `makes no claim on value; give it claims: { value: { ratio: 0.5, against: "prophet" } }, or against "lp" or "submodular"`;

export function benchmarkOf({ name, claims }: Scheme): Benchmark {
  if (!claims.value) throw new InputError(`${name} ${NO_CLAIM}`);
  return claims.value.against;
}

/** A ratio that is a function is asked about each item, as a balance is, and the least answer is the claim. */
export function claimedRatio(scheme: Scheme, problem: Problem): number {
  const claims = claimedPerItem(scheme, problem, scheme.claims.value?.ratio, 'claims.value.ratio');
  return problem.support.reduce((least, item) => Math.min(least, claims[item]), Infinity);
}

/** Whether the benchmark is positive, so that there is a ratio. */
export const hasBenchmark = (scheme: Scheme, { instance, support }: Problem): boolean =>
  support.some((item) => benchmarkOf(scheme) === 'submodular' || instance.values[item] > 0);

/** Whether the claim is about adversaries or laws that may do worse than the instance's own order and law. */
export const hasStrongerAdversary = ({ arrival, activation }: Scheme, { statedLaw }: Problem): boolean =>
  watchesTheRun(arrival) || (activation === 'pairwise' && !statedLaw);

/**
 * The scheme in the instance's order and under its law, which every adversary may keep to. The order or the law that is
 * worst for one item is another for each, so together they would understate the value.
 */
export function runnerFor(given: Scheme, problem: Problem): Runner {
  const scheme: Scheme = hasStrongerAdversary(given, problem)
    ? {
        ...given,
        arrival: watchesTheRun(given.arrival) ? 'unknown' : given.arrival,
        activation: given.activation === 'pairwise' ? 'independent' : given.activation,
        marginals: undefined,
      }
    : given;
  if (benchmarkOf(scheme) !== 'submodular' || scheme.output === 'set') return new Runner(scheme, problem);
  return ownSetForm(scheme) ? new Runner(scheme, problem, 'set-form') : new Runner(pointToSet(scheme), problem);
}
