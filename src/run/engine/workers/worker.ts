import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../../core/errors.js';
import { refuseExit, withGuards } from '../../../schemes/plugin/guards.js';
import type { Obstacle } from '../../../schemes/plugin/obstacle.js';
import { strayError, Untestable } from '../../../schemes/plugin/obstacle.js';
import { schemeCalls } from '../../../schemes/plugin/scheme-calls.js';
import type { Attempt } from './attempts.js';
import type { Job } from './executor.js';
import { attemptWork } from './executor.js';

export interface Task {
  readonly module: string;
  readonly name: string;
  readonly input: unknown;
  readonly count: Float64Array;
  readonly stopAt: number;
}

/** Errors lose their class between threads, so the expected ones travel as values. */
export type Reply = Attempt | { readonly inputError: string } | { readonly obstacle: Obstacle };

// Standard output belongs to the command's result, whatever a plug-in prints.
process.stdout.write = process.stderr.write.bind(process.stderr);
process.exit = refuseExit;

let stray: Obstacle | undefined;
process.on('uncaughtException', (error) => {
  stray ??= strayError(error);
});

export default async function runTask({ module, name, input, count, stopAt }: Task): Promise<Reply> {
  try {
    const job: Job<unknown, unknown> = (await import(module))[name];
    const work = await job.prepare(input);
    schemeCalls.count = count;
    const attempt = withGuards(() => attemptWork(work, stopAt));
    // A promise that the job left rejected comes to light on the next turn.
    await setImmediate();
    return stray ? { obstacle: stray } : attempt;
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message };
    if (error instanceof Untestable) return { obstacle: error.obstacle };
    throw error;
  }
}
