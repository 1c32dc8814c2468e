import { at, InputError, quote } from '../../core/errors.js';
import { didYouMean } from '../../core/suggest.js';
import type { Family } from '../../model/instances/model.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import { importPlugin, isClaimEntry, looksLikePath, splitSpecifier } from '../../schemes/plugin/import.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { BUILT_IN_SCHEMES, builtInScheme, namesOf } from '../../schemes/registry.js';

/** How a worker, or a later replay, finds a scheme again. */
export interface SchemeReference {
  readonly name: string;
  /** The plug-in's path; absent for a built-in. */
  readonly path?: string;
}

export interface LoadedScheme {
  readonly scheme: Scheme;
  readonly reference: SchemeReference;
}

async function pluginSchemes(path: string): Promise<LoadedScheme[]> {
  const [entries, { admitScheme }, { noteUnusedInScheme }] = await Promise.all([
    importPlugin(path),
    import('../../schemes/plugin/admit.js'),
    import('../../schemes/plugin/unused-keys.js'),
  ]);
  const schemes = entries.flatMap((entry, index) =>
    isClaimEntry(entry)
      ? []
      : [at(entries.length > 1 ? `${path}: scheme ${index}` : path, () => admitScheme(entry as SchemeDefinition))],
  );
  if (schemes.length === 0)
    throw new InputError(`${path}: it holds claims and no scheme; run "crs-check claims" on it`);
  const repeated = schemes.find(({ name }, index) => schemes.findIndex((other) => other.name === name) < index);
  if (repeated) throw new InputError(`${path}: two schemes have the name ${quote(repeated.name)}; rename one`);
  for (const entry of entries) if (!isClaimEntry(entry)) noteUnusedInScheme(entry as SchemeDefinition);
  return schemes.map((scheme) => ({ scheme, reference: { name: scheme.name, path } }));
}

function pickByName(schemes: readonly LoadedScheme[], name: string, path: string): LoadedScheme {
  const found = schemes.find(({ scheme }) => scheme.name === name);
  if (found) return found;
  throw new InputError(
    `${path} has no scheme ${quote(name)}; it has ${schemes.map(({ scheme }) => quote(scheme.name)).join(', ')}`,
  );
}

function unknownScheme(name: string, otherNames: readonly string[] = []): InputError {
  if (name === 'algorithm-4')
    return new InputError('algorithm-4 is no scheme: it draws its own active set. Run "crs-check claims algorithm-4"');
  const hint = didYouMean(name, [...BUILT_IN_SCHEMES.flatMap(namesOf), ...otherNames]);
  return new InputError(
    `unknown scheme ${quote(name)}.${hint} "crs-check list" shows the names; a plug-in is given by its path`,
  );
}

/** A built-in scheme by its name or alias. Naming its family as well gives it that type, for the combinators. */
export function schemeNamed<F extends Family = Family>(name: string, family?: F): Scheme<F> {
  const scheme = builtInScheme(name);
  if (!scheme) throw unknownScheme(name);
  if (family && scheme.family !== family)
    throw new InputError(`${name} is a ${scheme.family} scheme, not a ${family} scheme`);
  return scheme as Scheme<F>;
}

/** The schemes that a registered name, a plug-in's path, or `path#name` stands for. */
export async function loadSchemes(specifier: string, otherNames: readonly string[] = []): Promise<LoadedScheme[]> {
  const scheme = builtInScheme(specifier);
  if (scheme) return [{ scheme, reference: { name: scheme.name } }];
  const { path, name } = splitSpecifier(specifier);
  if (name) return [pickByName(await pluginSchemes(path), name, path)];
  if (looksLikePath(specifier)) return pluginSchemes(specifier);
  throw unknownScheme(specifier, otherNames);
}

/** As `loadSchemes`, for a command that takes one scheme. */
export async function loadScheme(specifier: string, otherNames: readonly string[] = []): Promise<LoadedScheme> {
  const [first, ...others] = await loadSchemes(specifier, otherNames);
  if (others.length === 0) return first;
  throw new InputError(
    `${specifier} holds ${others.length + 1} schemes; choose one, as in ${specifier}#${first.scheme.name}`,
  );
}

export const loadReference = async ({ name, path }: SchemeReference): Promise<LoadedScheme> =>
  path ? pickByName(await pluginSchemes(path), name, path) : loadScheme(name);
