import type { Progress, RunOptions } from '../../run/engine/options.js';
import { interruptedBy } from '../../run/engine/workers/interruption.js';
import { createPool, type Pool } from '../../run/engine/workers/pool.js';
import { callLimitsFrom, type Flags, timeLeft } from './options.js';
import { printNote, progress } from './output.js';

declare const WebAssembly: { Memory: new (limits: { initial: number }) => object };

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const TICK_MS = 250;

/**
 * Node's exit waits for every thread, and one that is blocked in a system call cannot be stopped. WASI's `proc_exit` is
 * the one way to end the process at once with a chosen exit code.
 */
async function exitWithoutWaitingFor(pool: Pool): Promise<void> {
  // WASI warns that it is experimental.
  process.removeAllListeners('warning');
  const { WASI } = await import('node:wasi');
  const wasi = new WASI({ version: 'preview1', returnOnExit: false });
  wasi.initialize({ exports: { memory: new WebAssembly.Memory({ initial: 1 }) } });
  process.once('exit', (code) => pool.hasBlockedWorker && wasi.wasiImport.proc_exit(code));
}

/** Runs with workers, progress and notes as the flags ask. A call on a file of `items` items may take longer. */
export async function withPool<T>(flags: Flags, action: (options: RunOptions) => Promise<T>, items = 0): Promise<T> {
  const { seed, out, workers } = flags;
  const pool = createPool(callLimitsFrom(flags, items), workers);
  const interruption = new AbortController();
  const stopListening = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  // Only the first Ctrl-C is caught, so a second ends the process at once.
  function interrupt(): void {
    stopListening();
    interruption.abort();
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  let latest: Progress | undefined;
  const ticker = progress.isShown ? setInterval(() => latest && progress.update(latest), TICK_MS) : undefined;
  try {
    return await action({
      seed,
      out,
      executor: interruptedBy(interruption.signal, pool),
      time: timeLeft(flags),
      onNote: printNote,
      onProgress(state) {
        latest = state;
        progress.update(state);
      },
    });
  } finally {
    clearInterval(ticker);
    await pool.close();
    if (pool.hasBlockedWorker) await exitWithoutWaitingFor(pool);
    stopListening();
  }
}
