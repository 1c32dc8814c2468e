import type { RunOptions } from '../run/options.js';
import { createPool } from '../workers/pool.js';
import { callLimitsFrom, type Flags, timeLeft } from './options.js';
import { printNote, progress } from './output.js';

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
