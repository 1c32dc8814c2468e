import { setImmediate } from 'node:timers';
import { toInstanceFile } from '../../../model/families/instance-file.js';
import { refuseMathRandom, withGuards } from '../../../schemes/plugin/guards.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import { CallReached, schemeCalls } from '../../../schemes/plugin/scheme-calls.js';
import { type Attempt, resultOf } from './attempts.js';
import { interruptible } from './interruptible.js';
import type { CallLimits } from './watchdog.js';
import { obstacleOf } from './watchdog.js';

/** A function of plain data that a worker can find again: it must be exported from `module` as `name`. */
export interface Job<Input, Result> {
  readonly module: string;
  readonly name: string;
  /** Loads what the job needs, and gives the work itself, which does not wait for anything. */
  prepare(input: Input): Promise<() => Result>;
}

export interface Executor {
  readonly workers: number;
  /** Whether jobs run on this thread, and so can be given objects that no file holds. */
  readonly isInline: boolean;
  /** Of an executor that can be interrupted: the same one without that, for winding up. */
  readonly uninterrupted?: Executor;
  /** Rejects with `Untestable` when users' code had to be stopped. */
  run<Input, Result>(job: Job<Input, Result>, input: Input, signal?: AbortSignal): Promise<Result>;
  close(): Promise<void>;
}

/** Does a job's work, or goes as far as the call `stopAt` and reports its input. */
export function attemptWork(work: () => unknown, stopAt: number): Attempt {
  schemeCalls.count[0] = 0;
  schemeCalls.stopAt = stopAt;
  try {
    const result = work();
    refuseMathRandom();
    return { result };
  } catch (error) {
    if (!(error instanceof CallReached)) throw error;
    return { reached: { instance: error.problem && toInstanceFile(error.problem), active: error.active } };
  } finally {
    schemeCalls.stopAt = -1;
  }
}

/** Taken at import, before a test runner can put a fake one in its place. */
const nextTurn = setImmediate;

/** Runs jobs on this thread. */
export const inlineExecutor = (limits: CallLimits): Executor => ({
  workers: 1,
  isInline: true,
  run<Input, Result>(job: Job<Input, Result>, input: Input, signal?: AbortSignal): Promise<Result> {
    const attempt = async (given: Input, stopAt: number): Promise<Attempt> => {
      const work = await job.prepare(given);
      // Lets timers and signals through between jobs.
      await new Promise((resolve) => nextTurn(resolve));
      signal?.throwIfAborted();
      const ending = withGuards(() => interruptible(() => attemptWork(work, stopAt), limits));
      return 'result' in ending ? ending.result : ending;
    };
    return resultOf(attempt, input, limits);
  },
  close: async () => {},
});

/** Runs work that is no job on this thread, under the same guards. Throws `Untestable` if it has to be stopped. */
export function runGuarded<T>(action: () => T, limits: CallLimits): T {
  const ending = withGuards(() => interruptible(action, limits));
  if ('stop' in ending) throw new Untestable(obstacleOf(ending.stop, limits));
  return ending.result;
}
