import type { RunOptions } from '../run/options.js';
import { createPool, DEFAULT_CALL_LIMIT } from '../workers/pool.js';
import { deadlineFrom, type Flags, timeLeft } from './options.js';
import { printNote, progress } from './output.js';

/** Runs with workers, progress and notes as the flags ask. A call on a file of `items` items may take longer. */
export async function withPool<T>(flags: Flags, action: (options: RunOptions) => Promise<T>, items = 0): Promise<T> {
  const { seed, out, workers, callLimit = DEFAULT_CALL_LIMIT + items / 100 } = flags;
  const executor = createPool({ workers, callLimit, deadline: deadlineFrom(flags) });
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
