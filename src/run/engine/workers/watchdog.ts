import { now } from '../../../core/math/clock.js';
import type { Obstacle } from '../../../schemes/plugin/obstacle.js';

export interface CallLimits {
  /** How long one call of a scheme may take, in seconds. */
  readonly callLimit: number;
  /** From this time on, in epoch milliseconds, a call gets only a moment more. */
  readonly deadline: number;
}

export const POLL_MS = 25;
const LAST_MOMENT_MS = 700;
/** Below the size at which V8 ends the whole process for one array. */
const CALL_MEMORY_MB = 600;

export const STOP_CAUSES = ['hang', 'memory', 'time'] as const;
export type StopCause = (typeof STOP_CAUSES)[number];

/** A call that had to be stopped, by its count in `schemeCalls`. */
export interface Stop {
  readonly cause: StopCause;
  readonly at: number;
}

export const obstacleOf = ({ cause }: Stop, { callLimit }: CallLimits): Obstacle => ({
  cause,
  message: {
    hang: `it hangs: one call was stopped after ${callLimit} s; if it is only slow, raise --call-limit`,
    memory: `it was stopped: one call took more than ${CALL_MEMORY_MB} MB of memory`,
    time: 'the time limit ran out during one of its calls',
  }[cause],
});

/** Says, when polled from another thread, whether one call of users' code has gone on too long or grown too much. */
export function watchdog(count: Float64Array, { callLimit, deadline }: CallLimits): () => Stop | undefined {
  let [at, polls, leastMemory] = [0, 0, Infinity];
  return () => {
    if (count[0] !== at || at % 2 === 0) {
      [at, polls, leastMemory] = [count[0], 0, Infinity];
      return undefined;
    }
    // Polls are counted, not timed, so a suspended process does not read as a hang.
    const stuck = ++polls * POLL_MS;
    const memory = process.memoryUsage.rss();
    leastMemory = Math.min(leastMemory, memory);
    if (memory - leastMemory > CALL_MEMORY_MB * 2 ** 20) return { cause: 'memory', at };
    if (stuck >= callLimit * 1000) return { cause: 'hang', at };
    return stuck >= LAST_MOMENT_MS && now() >= deadline ? { cause: 'time', at } : undefined;
  };
}

/** The slots of the memory that a guarded main thread shares with its watchdog's thread. */
export const SLOTS = { callLimit: 0, deadline: 1, cause: 2, at: 3 } as const;
/** In the shared `turn`: no guarded work, or work that is being stopped. Otherwise it numbers the work. */
export const IDLE = 0;
export const STOPPING = -1;

/** A program that calls the library may share its thread with others, so this is longer than the CLI's limit. */
const LIBRARY_CALL_LIMIT = 15;

/** A call on a problem of many items may take longer. */
export const callLimitsOf = (
  { callLimit }: Partial<CallLimits>,
  deadline: number,
  items = 0,
  usual = LIBRARY_CALL_LIMIT,
): CallLimits => ({
  callLimit: callLimit ?? usual + items / 100,
  deadline,
});
