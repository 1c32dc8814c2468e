import { now } from '../../core/math/clock.js';
import { type Executor, inlineExecutor } from './workers/executor.js';
import { interruptedBy } from './workers/interruption.js';
import { callLimitsOf } from './workers/watchdog.js';

export const DEFAULT_SEED = 1;
/** The version of the JSON that `check`, `claims` and `search` print and that `report` and `merge` read. */
export const RESULT_FORMAT = 1;

export interface Progress {
  readonly label: string;
  readonly done: number;
  readonly total?: number;
}

/** What every long operation takes. */
export interface RunOptions {
  readonly seed?: number;
  /** A limit in seconds, from the call. */
  readonly time?: number;
  /** The folder to save findings in. Without it nothing is written. */
  readonly out?: string;
  /** Where the work runs; by default on this thread. */
  readonly executor?: Executor;
  /** Stop a scheme after this many seconds in one call. It is 15 by default, and an executor has its own. */
  readonly callLimit?: number;
  /** Ends the work early, as Ctrl-C does. What was found is kept, and nothing else gets a verdict. */
  readonly signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onNote?(note: string): void;
}

export const deadlineOf = ({ time }: RunOptions): number => (time === undefined ? Infinity : now() + 1000 * time);

export function executorOf(options: RunOptions, items = 0): Executor {
  const executor = options.executor ?? inlineExecutor(callLimitsOf(options, deadlineOf(options), items));
  return options.signal ? interruptedBy(options.signal, executor) : executor;
}
