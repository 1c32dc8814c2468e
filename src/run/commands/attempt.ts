// One whole check at given values of the parameters. Both forms of `tune` call a value passed on this alone.

import type { Verdict } from '../../checks/verdict.js';
import { now } from '../../core/math/clock.js';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import type { LoadedScheme } from '../engine/load-scheme.js';
import { type Found, STOP_REASONS } from '../engine/state.js';
import { type CheckOptions, checkAs } from './check.js';
import type { PropertyResult } from './result.js';

/** What came of trying one value. */
export interface Attempt extends Pick<PropertyResult, 'weakest' | 'trend'> {
  readonly verdict: Verdict;
  readonly found?: Found;
  readonly reason?: string;
  /** Whether the time ran out, it was interrupted, or the scheme had to be stopped. */
  readonly isStopped?: boolean;
  readonly obstacle?: Obstacle;
}

/** A check uses under a fortieth of its false-alarm probability on one scheme, and a tuning makes fewer than twenty. */
export async function wholeCheck(loaded: LoadedScheme, options: CheckOptions, deadline: number): Promise<Attempt> {
  const time = deadline === Infinity ? undefined : Math.max(0.001, (deadline - now()) / 1000);
  const { verdict, results } = await checkAs('whole', [loaded], { ...options, time });
  const { weakest, trend } = results.find((result) => result.weakest) ?? {};
  const refuted = results.find(({ counterexample }) => counterexample);
  if (refuted?.counterexample)
    return { verdict, weakest, found: { counterexample: refuted.counterexample, file: refuted.file } };
  const stopped = results.find((result) => result.stopped || result.obstacle);
  const { reason, obstacle } = stopped ?? results.find((result) => result.verdict === 'undecided') ?? {};
  return stopped
    ? { verdict: 'undecided', reason: reason ?? STOP_REASONS.time, obstacle, isStopped: true }
    : { verdict, reason, weakest, trend };
}
