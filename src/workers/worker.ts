import { InputError } from '../errors.js';
import { toInstanceFile } from '../families/instance-file.js';
import type { Obstacle } from '../plugin/obstacle.js';
import { Untestable } from '../plugin/obstacle.js';
import { CallReached, schemeCalls } from '../plugin/watchdog.js';
import type { Job } from './executor.js';

export interface Task {
  readonly module: string;
  readonly name: string;
  readonly input: unknown;
  readonly count: Float64Array;
  readonly stopAt: number;
}

/** Errors lose their class between threads, so the expected ones travel as values. */
export type Reply =
  | { readonly result: unknown }
  | { readonly inputError: string }
  | { readonly obstacle: Obstacle }
  | { readonly reached: Pick<Obstacle, 'instance' | 'active'> };

// Standard output belongs to the command's result, whatever a plug-in prints.
process.stdout.write = process.stderr.write.bind(process.stderr);
process.exit = (code) => {
  throw new Error(`process.exit(${code ?? ''}) was called`);
};

export default async function runTask({ module, name, input, count, stopAt }: Task): Promise<Reply> {
  Object.assign(schemeCalls, { count, stopAt });
  try {
    const job: Job<unknown, unknown> = (await import(module))[name];
    return { result: await job.run(input) };
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message };
    if (error instanceof Untestable) return { obstacle: error.obstacle };
    if (error instanceof CallReached)
      return { reached: { instance: error.problem && toInstanceFile(error.problem), active: error.active } };
    throw error;
  }
}
