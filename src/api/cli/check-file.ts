import { InputError } from '../../core/errors.js';
import { maximum } from '../../core/math/arrays.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { claimedBalance } from '../../measure/claimed-balance.js';
import { type CheckOptions, check } from '../../run/commands/check.js';
import type { CheckResult } from '../../run/commands/result.js';
import type { LoadedScheme } from '../../run/engine/load-scheme.js';
import { OpenFile } from './files.js';
import type { Flags } from './options.js';
import { printNote } from './output.js';
import { withPool } from './pool.js';
import { schemesNamed } from './schemes.js';

/** When no scheme is named, those that do not apply to the file are left out, by name. */
function applicable(schemes: readonly LoadedScheme[], file: OpenFile): LoadedScheme[] {
  file.problem();
  const applies = ({ scheme }: LoadedScheme): boolean => {
    try {
      const problem = file.problemFor(scheme);
      return problem.support.length === 0 || maximum(claimedBalance(scheme, problem)) > TOLERANCE;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const kept = schemes.filter(applies);
  const others = schemes.filter((loaded) => !kept.includes(loaded)).map(({ scheme }) => scheme.name);
  if (others.length > 0)
    printNote(`left out, as the instance is outside their domains, or they claim nothing on it: ${others.join(', ')}`);
  return kept;
}

export async function checkFile(
  names: readonly string[],
  path: string,
  flags: Flags,
  own: CheckOptions,
): Promise<CheckResult> {
  const named = await schemesNamed(names);
  const file = new OpenFile(path, flags);
  const schemes = names.length === 0 ? applicable(named, file) : named;
  // Solving for x comes first, so that the time limit knows what is left.
  for (const { scheme } of schemes) file.problemFor(scheme);
  return withPool(
    flags,
    (options) => check(schemes, { ...options, ...own, problem: (scheme) => file.problemFor(scheme) }),
    file.source.instance.n,
  );
}
