import { InputError } from '../../core/errors.js';
import type { GivenProblem } from '../../run/engine/subject.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { flagOf, ROWS } from '../options/lookup.js';
import type { Flags } from './options.js';

export function refuseStrayOptions(flags: Flags): void {
  const [stray] = ROWS.find(([key, { section }]) => section === 'file' && flags[key] !== undefined) ?? [];
  if (stray && flags.instance === undefined) throw new InputError(`${flagOf(stray)} needs --instance`);
}

export async function givenInstance(
  flags: Flags,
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
