import type { Obstacle } from '../../../schemes/plugin/obstacle.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import type { CallLimits, Stop } from './watchdog.js';
import { obstacleOf } from './watchdog.js';

/** How one attempt at a job ended. */
export type Attempt =
  { readonly result: unknown } | { readonly stop: Stop } | { readonly reached: Pick<Obstacle, 'instance' | 'active'> };

/** A job's result. If it had to be stopped, it is run again up to that call, which is cheaper than noting every input. */
export async function resultOf<Input, Result>(
  attempt: (input: Input, stopAt: number) => Promise<Attempt>,
  input: Input,
  limits: CallLimits,
): Promise<Result> {
  const first = await attempt(input, -1);
  if ('result' in first) return first.result as Result;
  if (!('stop' in first)) throw new Error('a job stopped at a call that nobody asked for');
  // The second run must not end early on the clock, or it would never reach the call.
  const again =
    first.stop.cause === 'time'
      ? first
      : await attempt({ ...input, deadline: Infinity, timeLimit: Infinity }, first.stop.at);
  throw new Untestable({ ...obstacleOf(first.stop, limits), ...('reached' in again && again.reached) });
}
