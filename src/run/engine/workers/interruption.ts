import { now } from '../../../core/math/clock.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import type { Executor, Job } from './executor.js';

/** Ctrl-C, or a caller's signal. It ends a run as the time limit does: with no verdict, and with what was found. */
export class Interrupted extends Untestable {
  constructor() {
    super({ cause: 'time', message: 'it was interrupted' });
  }
}

/** An executor whose jobs end with `Interrupted` once `signal` aborts. */
export const interruptedBy = (signal: AbortSignal, executor: Executor): Executor => ({
  ...executor,
  uninterrupted: executor.uninterrupted ?? executor,
  run: (job, input, own) =>
    executor.run(job, input, own ? AbortSignal.any([signal, own]) : AbortSignal.any([signal])).catch((error) => {
      throw signal.aborted && (error === signal.reason || error?.name === 'AbortError') ? new Interrupted() : error;
    }),
});

const LAST_MOMENT_MS = 1000;

/** For a job that secures what was found. If it is interrupted, it is run once more, with only a moment to do so. */
export async function runOrWindUp<Input extends { readonly deadline: number }, Result>(
  executor: Executor,
  job: Job<Input, Result>,
  input: Input,
  signal?: AbortSignal,
): Promise<Result> {
  try {
    return await executor.run(job, input, signal);
  } catch (error) {
    if (!(error instanceof Interrupted && executor.uninterrupted)) throw error;
    return executor.uninterrupted.run(job, { ...input, deadline: now() + LAST_MOMENT_MS }, signal);
  }
}
