import type { Problem } from '../instances/problem.js';
import { admitScheme } from '../plugin/admit.js';
import type { SchemeDefinition } from '../plugin/definition.js';
import { arrivingIn } from '../plugin/domain.js';
import type { RoundOptions, RoundResult } from '../rounding/round.js';
import { round } from '../rounding/round.js';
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

/** `round` on a user's scheme, which is admitted and guarded as everywhere else. Throws `Untestable` if it must be stopped. */
export function guardedRound(
  definition: SchemeDefinition,
  given: Problem,
  options: GuardedRoundOptions = {},
): RoundResult {
  const scheme = varied(admitScheme(definition), { parameters: options.parameters });
  const limits = callLimitsOf(options, options.deadline ?? Infinity, given.instance.n);
  return runGuarded(() => round(scheme, arrivingIn(scheme, given, options.order), options), limits);
}
