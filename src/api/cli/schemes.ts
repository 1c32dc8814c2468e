import { InputError, quote } from '../../core/errors.js';
import { type LoadedScheme, loadSchemes } from '../../run/engine/load-scheme.js';
import { SOUND_SCHEMES } from '../../schemes/registry.js';

/** The schemes that the arguments name, each once; with no arguments, all the sound built-ins. */
export async function schemesNamed(specifiers: readonly string[]): Promise<LoadedScheme[]> {
  const byName = new Map<string, LoadedScheme>();
  for (const specifier of specifiers.length > 0 ? specifiers : SOUND_SCHEMES.map(({ name }) => name)) {
    for (const loaded of await loadSchemes(specifier)) {
      const { name, path } = loaded.reference;
      const twin = byName.get(name)?.reference;
      if (twin && twin.path !== path)
        throw new InputError(
          `${path ?? name} and ${twin.path ?? 'a built-in'} both have a scheme named ${quote(name)}; rename one`,
        );
      byName.set(name, loaded);
    }
  }
  return [...byName.values()];
}
