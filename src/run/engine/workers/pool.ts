import { availableParallelism } from 'node:os';
import { clearInterval, setInterval } from 'node:timers';
import { setTimeout as pause } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Tinypool, type TinypoolWorker } from 'tinypool';
import { InputError } from '../../../core/errors.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import { type Attempt, resultOf } from './attempts.js';
import type { Executor, Job } from './executor.js';
import type { CallLimits, Stop } from './watchdog.js';
import { POLL_MS, watchdog } from './watchdog.js';
import type { Reply, Task } from './worker.js';

const HEAP_MB = 3000;
/** A worker that has not stopped after this long is blocked in a system call, where nothing can reach it. */
const STOPPING_MS = 500;

export interface Pool extends Executor {
  /** Whether `close` had to leave a worker behind. */
  readonly hasBlockedWorker: boolean;
}

/** Tinypool may hand a task to a worker that it is already stopping, if that worker's last reply comes in meanwhile. */
const lostItsWorker = (error: unknown): boolean =>
  error instanceof Error && error.message === 'Terminating worker thread';

/** Runs jobs on worker threads, by default one a core, and stops users' code that hangs or exhausts memory. */
export function createPool(limits: CallLimits, workers = availableParallelism()): Pool {
  // With no core to spare, a collection that shares out its work only waits for threads that cannot run.
  if (workers >= availableParallelism()) setFlagsFromString('--no-parallel-scavenge');
  const pool = new Tinypool({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: Math.min(workers, 2),
    maxThreads: workers,
    idleTimeout: 60_000,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: 64 },
  });
  const running = new Set<Promise<unknown>>();
  let runningAlone: Promise<unknown> | undefined;
  let isClosed = false;
  // Tinypool forgets a worker as soon as it has told it to stop, so the threads are counted here.
  const threads = new Set<TinypoolWorker>();
  const noteThreads = (): void => {
    for (const thread of pool.threads.filter((each) => !threads.has(each))) {
      threads.add(thread);
      thread.once('exit', () => threads.delete(thread));
    }
  };
  // One timer for all tasks, since each waking of this thread takes a core from a worker.
  const watches = new Set<() => void>();
  const timer = setInterval(() => {
    for (const watch of watches) watch();
  }, POLL_MS).unref();

  async function watchedTask(task: Omit<Task, 'count'>, signal?: AbortSignal): Promise<Attempt> {
    signal?.throwIfAborted();
    const count = new Float64Array(new SharedArrayBuffer(8));
    const stopper = new AbortController();
    const abort = (): void => {
      noteThreads();
      stopper.abort();
    };
    const poll = watchdog(count, limits);
    let stop: Stop | undefined;
    const watch = (): void => {
      stop ??= poll();
      if (stop) abort();
    };
    watches.add(watch);
    signal?.addEventListener('abort', abort);
    try {
      const reply: Reply = await pool.run({ ...task, count }, { signal: stopper.signal });
      if ('inputError' in reply) throw new InputError(reply.inputError);
      if ('obstacle' in reply) throw new Untestable(reply.obstacle);
      return reply;
    } catch (error) {
      if (stop) return { stop };
      if ((error as { code?: string }).code === 'ERR_WORKER_OUT_OF_MEMORY')
        return { stop: { cause: 'memory', at: count[0] } };
      if (isClosed || !lostItsWorker(error)) throw error;
    } finally {
      watches.delete(watch);
      signal?.removeEventListener('abort', abort);
    }
    return watchedTask(task, signal);
  }

  async function inCompany(start: () => Promise<Attempt>): Promise<Attempt> {
    while (runningAlone) await runningAlone;
    const attempt = start();
    running.add(attempt);
    return attempt.finally(() => running.delete(attempt));
  }

  async function alone(start: () => Promise<Attempt>): Promise<Attempt> {
    while (runningAlone) await runningAlone;
    const attempt = Promise.allSettled(running).then(start);
    runningAlone = Promise.allSettled([attempt]).then(() => {
      runningAlone = undefined;
    });
    return attempt;
  }

  return {
    workers,
    isInline: false,
    run<Input, Result>({ module, name }: Job<Input, Result>, input: Input, signal?: AbortSignal): Promise<Result> {
      const attempt = async (given: Input, stopAt: number): Promise<Attempt> => {
        const start = (): Promise<Attempt> => watchedTask({ module, name, input: given, stopAt }, signal);
        const first = await inCompany(start);
        // Only the whole process's memory can be read, so a job is blamed for it only when it runs alone.
        return workers > 1 && 'stop' in first && first.stop.cause === 'memory' ? alone(start) : first;
      };
      return resultOf(attempt, input, limits);
    },
    async close(): Promise<void> {
      isClosed = true;
      clearInterval(timer);
      noteThreads();
      await Promise.race([pool.destroy(), pause(STOPPING_MS, undefined, { ref: false })]);
    },
    get hasBlockedWorker(): boolean {
      return threads.size > 0;
    },
  };
}
