import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import type { Jiti, JitiOptions } from 'jiti';
import { InputError, messageOf } from '../../core/errors.js';
import { note, sendNotesTo } from '../../core/notes.js';

export const looksLikePath = (name: string): boolean => /\.[cm]?[jt]s$/.test(name) || /[\\/]/.test(name);

/** `schemes.ts#name` picks one entry of a plug-in. */
export function splitSpecifier(specifier: string): { path: string; name?: string } {
  const [, path = specifier, name] = /^(.+\.[cm]?[jt]s)#(.+)$/.exec(specifier) ?? [];
  return { path, name };
}

/** This package's entry, whether it runs built or from source. */
function ownEntry(): string {
  const built = fileURLToPath(new URL('../../index.js', import.meta.url));
  return existsSync(built) ? built : built.replace(/js$/, 'ts');
}

/** CommonJS may assign to `module.exports` or to `exports.default`, and the loader may wrap either in another `default`. */
function defaultExportOf(module: unknown, isOutermost = true): unknown {
  if (typeof module !== 'object' || module === null || Array.isArray(module)) return module;
  const isEntry = 'family' in module || 'statement' in module;
  if ('default' in module && (isOutermost || !isEntry)) return defaultExportOf(module.default, false);
  return isOutermost && !isEntry ? undefined : module;
}

/** A loader that follows the `paths` of the nearest tsconfig.json, unless that cannot be read, as when it extends a missing one. */
export async function loaderFor(file: string, options: JitiOptions = {}): Promise<Jiti> {
  const { createJiti } = await import('jiti');
  try {
    return createJiti(file, { ...options, tsconfigPaths: true });
  } catch (error) {
    note(`the nearest tsconfig.json cannot be read, so its "paths" are not used: ${messageOf(error)}`);
    return createJiti(file, { ...options, tsconfigPaths: false });
  }
}

/** The entries of a plug-in's default export. This runs the file's code. */
export async function importPlugin(path: string): Promise<unknown[]> {
  // A worker loads what the main thread has loaded, and noted, already.
  if (!isMainThread) sendNotesTo(() => {});
  const file = resolve(path);
  if (!existsSync(file)) throw new InputError(`${path}: no such plug-in file`);
  // interopDefault's proxy makes calls across modules 30 times slower. The cache would write outside the user's
  // folder. The alias lets a plug-in import 'crs-check' from a folder where it is not installed.
  const jiti = await loaderFor(file, {
    interopDefault: false,
    fsCache: false,
    alias: { 'crs-check': ownEntry() },
    virtualModules: { 'crs-check': await import(pathToFileURL(ownEntry()).href) },
  });
  let exported: unknown;
  try {
    exported = defaultExportOf(await jiti.import(file));
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${path}: ${error.message}`);
    throw new InputError(
      `${path}: the plug-in does not load: ${messageOf(error).split('\n').slice(0, 2).join(' ').trim()}`,
    );
  }
  const entries = Array.isArray(exported) ? exported : [exported];
  if (exported === undefined || entries.length === 0) {
    throw new InputError(
      `${path}: the default export is missing or empty; write "export default defineScheme({ ... })"`,
    );
  }
  return entries;
}

/** A claim has a statement; anything else in a plug-in is read as a scheme. */
export const isClaimEntry = (entry: unknown): boolean =>
  typeof entry === 'object' && entry !== null && 'statement' in entry;
