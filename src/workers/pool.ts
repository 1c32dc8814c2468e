import { availableParallelism } from 'node:os';
import { Tinypool } from 'tinypool';
import { InputError } from '../errors.js';
import type { Obstacle } from '../plugin/obstacle.js';
import { Untestable } from '../plugin/obstacle.js';
import type { Executor, Job } from './executor.js';
import type { Reply, Task } from './worker.js';

export interface PoolOptions {
  readonly workers?: number;
  /** How long one call of a scheme may take, in seconds. */
  readonly callLimit?: number;
  /** From this time on, in epoch milliseconds, a call gets only a moment more. */
  readonly deadline?: number;
}

export const DEFAULT_CALL_LIMIT = 5;
const POLL_MS = 25;
const LAST_MOMENT_MS = 700;
/** Below the size at which V8 ends the whole process for one array. */
const CALL_MEMORY_MB = 600;
const HEAP_MB = 3000;

type Stop = Pick<Obstacle, 'cause' | 'message'>;
const OUT_OF_MEMORY: Stop = {
  cause: 'memory',
  message: `it was stopped: one call took more than ${CALL_MEMORY_MB} MB of memory`,
};

/** Says, when polled, whether one call of the scheme has gone on too long or grown too much. */
function watchdog(
  count: Float64Array,
  { callLimit = DEFAULT_CALL_LIMIT, deadline = Infinity }: PoolOptions,
): () => Stop | undefined {
  let [seen, polls, memory] = [0, 0, 0];
  return () => {
    if (count[0] !== seen || seen % 2 === 0) {
      [seen, polls] = [count[0], 0];
      return undefined;
    }
    // Polls are counted, not timed, so a suspended process does not read as a hang.
    const stuck = ++polls * POLL_MS;
    if (polls === 1) memory = process.memoryUsage.rss();
    if (process.memoryUsage.rss() - memory > CALL_MEMORY_MB * 2 ** 20) return OUT_OF_MEMORY;
    if (stuck < callLimit * 1000 && (stuck < LAST_MOMENT_MS || Date.now() < deadline)) return undefined;
    return {
      cause: 'hang',
      message: `it hangs: one call was stopped after ${stuck / 1000} s; if it is only slow, raise --call-limit`,
    };
  };
}

/** Runs jobs on worker threads, by default one a core, and stops a scheme that hangs or exhausts memory. */
export function createPool(options: PoolOptions = {}): Executor {
  const workers = options.workers ?? availableParallelism();
  const pool = new Tinypool({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: Math.min(workers, 2),
    maxThreads: workers,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: 64 },
  });

  async function attempt(task: Omit<Task, 'count'>, signal?: AbortSignal): Promise<Reply | { stop: Stop; at: number }> {
    signal?.throwIfAborted();
    const count = new Float64Array(new SharedArrayBuffer(8));
    const stopper = new AbortController();
    const abort = (): void => stopper.abort();
    const poll = watchdog(count, options);
    let stopped: { stop: Stop; at: number } | undefined;
    const timer = setInterval(() => {
      const stop = poll();
      stopped ??= stop && { stop, at: count[0] };
      if (stop) abort();
    }, POLL_MS);
    signal?.addEventListener('abort', abort);
    try {
      return await pool.run({ ...task, count }, { signal: stopper.signal });
    } catch (error) {
      if (stopped) return stopped;
      if ((error as { code?: string }).code === 'ERR_WORKER_OUT_OF_MEMORY')
        return { stop: OUT_OF_MEMORY, at: count[0] };
      throw error;
    } finally {
      clearInterval(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  return {
    workers,
    async run<Input, Result>(
      { module, name }: Job<Input, Result>,
      input: Input,
      signal?: AbortSignal,
    ): Promise<Result> {
      const reply = await attempt({ module, name, input, stopAt: -1 }, signal);
      if ('result' in reply) return reply.result as Result;
      if ('inputError' in reply) throw new InputError(reply.inputError);
      if ('obstacle' in reply) throw new Untestable(reply.obstacle);
      if (!('stop' in reply)) throw new Error('a worker stopped at a call that nobody asked for');
      // The second run must not end early on the clock, or it would never reach the call.
      const again = await attempt({ module, name, input: { ...input, deadline: Infinity }, stopAt: reply.at }, signal);
      throw new Untestable({ ...reply.stop, ...('reached' in again && again.reached) });
    },
    close: () => pool.destroy(),
  };
}
