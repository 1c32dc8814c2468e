import { InputError } from '../../core/errors.js';
import type { GivenProblem } from '../../run/engine/subject.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { FILE_OPTIONS } from './file-options.js';
import type { Flags } from './options.js';

/** The options that say how to read the file of `--instance`. */
export const INSTANCE_OPTIONS = ['x', 'relaxation', ...FILE_OPTIONS] as const;

export function refuseStrayOptions(flags: Flags & { instance?: string }): void {
  const stray = INSTANCE_OPTIONS.find((name) => flags[name] !== undefined);
  if (stray && flags.instance === undefined) throw new InputError(`--${stray} needs --instance`);
}

export async function givenInstance(
  flags: Flags & { instance?: string },
  models: () => readonly Scheme[],
): Promise<{ problem?: GivenProblem; items?: number }> {
  refuseStrayOptions(flags);
  if (flags.instance === undefined) return {};
  const { OpenFile } = await import('./files.js');
  const file = new OpenFile(flags.instance, flags);
  // Solving for x comes first, so that the time limit knows what is left, and Ctrl-C can still end it.
  for (const model of models()) file.problemFor(model);
  return { problem: (scheme) => file.problemFor(scheme), items: file.source.instance.n };
}
