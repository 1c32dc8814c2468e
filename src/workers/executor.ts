import { forbiddingMathRandom } from '../checks/determinism.js';
import type { Scheme } from '../plugin/scheme.js';
import { schemeCalls } from '../plugin/watchdog.js';
import { loadReference, type SchemeReference } from '../run/load-scheme.js';

/** A function of plain data that a worker can find again: it must be exported from `module` as `name`. */
export interface Job<Input, Result> {
  readonly module: string;
  readonly name: string;
  run(input: Input): Promise<Result>;
}

export interface Executor {
  readonly workers: number;
  /** Rejects with `Untestable` when the scheme had to be stopped. */
  run<Input, Result>(job: Job<Input, Result>, input: Input, signal?: AbortSignal): Promise<Result>;
  close(): Promise<void>;
}

/** Runs jobs on this thread. It takes scheme objects, but cannot stop one that hangs. */
export const inlineExecutor: Executor = {
  workers: 1,
  async run(job, input, signal) {
    // Lets timers and signals through between jobs.
    await new Promise(setImmediate);
    signal?.throwIfAborted();
    return job.run(input);
  },
  close: async () => {},
};

/** A scheme for a job: by reference in a worker, or the object itself on this thread. */
export type Subject = SchemeReference & { readonly scheme?: Scheme };

const loaded = new Map<string, Promise<Scheme>>();

function schemeOf(subject: Subject): Scheme | Promise<Scheme> {
  if (subject.scheme) return subject.scheme;
  const key = JSON.stringify(subject);
  const scheme = loaded.get(key) ?? loadReference(subject).then((result) => result.scheme);
  loaded.set(key, scheme);
  return scheme;
}

export function schemeJob<Input, Result>(
  module: string,
  name: string,
  run: (scheme: Scheme, input: Input) => Result,
): Job<Input & { subject: Subject }, Result> {
  return {
    module,
    name,
    async run(input) {
      const scheme = await schemeOf(input.subject);
      schemeCalls.count[0] = 0;
      return forbiddingMathRandom(() => run(scheme, input));
    },
  };
}

/**
 * Yields the results of step 0, 1, 2, ... in order, with up to `width` running ahead. Whoever stops on what it has
 * read so far gets the same answer for any width. It ends at the first step for which `start` gives nothing.
 */
export async function* inOrder<Result>(
  width: number,
  start: (step: number) => Promise<Result> | undefined,
): AsyncGenerator<Result> {
  const running: Promise<Result>[] = [];
  for (let [step, hasMore] = [0, true]; ; ) {
    while (hasMore && running.length < width) {
      const next = start(step++);
      hasMore = next !== undefined;
      // A step that nobody reads any more may still fail.
      next?.catch(() => {});
      if (next) running.push(next);
    }
    const head = running.shift();
    if (!head) return;
    yield await head;
  }
}
