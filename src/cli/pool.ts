import type { RunOptions } from '../run/options.js';
import { callLimitsOf } from '../run/options.js';
import { createPool } from '../workers/pool.js';
import type { CallLimits } from '../workers/watchdog.js';
import { deadlineFrom, type Flags, timeLeft } from './options.js';
import { printNote, progress } from './output.js';

const CALL_LIMIT = 5;

export const callLimitsFrom = (flags: Flags, items: number): CallLimits =>
  callLimitsOf(flags, deadlineFrom(flags), items, CALL_LIMIT);

/** Runs with workers, progress and notes as the flags ask. A call on a file of `items` items may take longer. */
export async function withPool<T>(flags: Flags, action: (options: RunOptions) => Promise<T>, items = 0): Promise<T> {
  const { seed, out, workers } = flags;
  const executor = createPool(callLimitsFrom(flags, items), workers);
  try {
    return await action({
      seed,
      out,
      executor,
      time: timeLeft(flags),
      onNote: printNote,
      onProgress: (state) => progress.update(state),
    });
  } finally {
    await executor.close();
  }
}
