import { auditWhileRounding } from '../../checks/determinism.js';
import type { RoundOptions, RoundResult } from '../../measure/rounding/round.js';
import { InfeasibleRounding, round } from '../../measure/rounding/round.js';
import { SchemeFault } from '../../measure/runner.js';
import type { Problem } from '../../model/instances/problem.js';
import { admitScheme } from '../../schemes/plugin/admit.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import { arrivingIn } from '../../schemes/plugin/domain.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { BUILT_IN_SCHEMES } from '../../schemes/registry.js';
import type { RunOptions } from '../engine/options.js';
import type { Variation } from '../engine/subject.js';
import { varied } from '../engine/subject.js';
import { runGuarded } from '../engine/workers/executor.js';
import { callLimitsOf } from '../engine/workers/watchdog.js';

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
