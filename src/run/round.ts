import type { Problem } from '../instances/problem.js';
import { admitScheme } from '../plugin/admit.js';
import type { SchemeDefinition } from '../plugin/definition.js';
import { withGuards } from '../plugin/guards.js';
import { Untestable } from '../plugin/obstacle.js';
import type { RoundOptions, RoundResult } from '../rounding/round.js';
import { round } from '../rounding/round.js';
import { interruptible } from '../workers/interruptible.js';
import { obstacleOf } from '../workers/watchdog.js';
import { arrivingIn } from './evaluate.js';
import type { RunOptions } from './options.js';
import { callLimitsOf } from './options.js';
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
  const ending = withGuards(() =>
    interruptible(() => round(scheme, arrivingIn(scheme, given, options.order), options), limits),
  );
  if ('stop' in ending) throw new Untestable(obstacleOf(ending.stop, limits));
  return ending.result;
}
