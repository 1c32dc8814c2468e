import { setMaxListeners } from 'node:events';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import { Untestable } from '../../schemes/plugin/obstacle.js';

/** Stops the many jobs that listen to it. */
export function jobStopper(): AbortController {
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  return stopper;
}

/** Runs `action`. If users' code has to be stopped, so are the jobs that listen to `signal`, and this gives the reason. */
export async function untilObstacle(action: (signal: AbortSignal) => Promise<void>): Promise<Obstacle | undefined> {
  const stopper = jobStopper();
  try {
    await action(stopper.signal);
    return undefined;
  } catch (error) {
    stopper.abort();
    if (error instanceof Untestable) return error.obstacle;
    throw error;
  }
}
