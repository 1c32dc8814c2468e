import { auditWhileRounding } from '../checks/determinism.js';
import type { Problem } from '../instances/problem.js';
import { SchemeFault } from '../measure/runner.js';
import { admitScheme } from '../plugin/admit.js';
import type { SchemeDefinition } from '../plugin/definition.js';
import { arrivingIn } from '../plugin/domain.js';
import type { Scheme } from '../plugin/scheme.js';
import type { RoundOptions, RoundResult } from '../rounding/round.js';
import { InfeasibleRounding, round } from '../rounding/round.js';
import { BUILT_IN_SCHEMES } from '../schemes/registry.js';
import { runGuarded } from '../workers/executor.js';
import { callLimitsOf } from '../workers/watchdog.js';
import type { RunOptions } from './options.js';
import type { Variation } from './subject.js';
import { varied } from './subject.js';

export interface GuardedRoundOptions
  extends RoundOptions,
    Pick<Variation, 'parameters'>,
    Pick<RunOptions, 'callLimit'> {
  /** The order of arrival, for an online scheme with a fixed one. */
  readonly order?: readonly number[];
}

/** `round`, which throws `Untestable` if the scheme has hidden state or calls Math.random. The built-ins are spared the test. */
export function auditedRound(scheme: Scheme, given: Problem, options: GuardedRoundOptions): RoundResult {
  const changed = varied(scheme, { parameters: options.parameters });
  const problem = arrivingIn(changed, given, options.order);
  if (BUILT_IN_SCHEMES.includes(scheme) || problem.support.length === 0) return round(changed, problem, options);
  const repeatAudit = auditWhileRounding(changed, problem);
  try {
    const result = round(changed, problem, options);
    repeatAudit();
    return result;
  } catch (error) {
    // What a scheme with hidden state did once says nothing about it.
    if (error instanceof SchemeFault || error instanceof InfeasibleRounding) repeatAudit();
    throw error;
  }
}

/** `round` on a user's scheme, which is admitted and guarded as everywhere else. Throws `Untestable` if it must be stopped. */
export function guardedRound(
  definition: SchemeDefinition,
  given: Problem,
  options: GuardedRoundOptions = {},
): RoundResult {
  const scheme = admitScheme(definition);
  const limits = callLimitsOf(options, options.deadline ?? Infinity, given.instance.n);
  return runGuarded(() => auditedRound(scheme, given, options), limits);
}
