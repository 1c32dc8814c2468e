import { CATALOGUE } from '../../../checks/claims/registry.js';
import { InputError } from '../../../core/errors.js';
import { searchText } from '../../../report/search-text.js';
import { search } from '../../../run/commands/search.js';
import { builtInClaim, type LoadedClaim, pluginClaims } from '../../../run/engine/load-claim.js';
import { type LoadedScheme, loadScheme } from '../../../run/engine/load-scheme.js';
import { modelOfClaim } from '../../../run/engine/subject.js';
import { importPlugin, isClaimEntry, looksLikePath, splitSpecifier } from '../../../schemes/plugin/import.js';
import { givenInstance } from '../given-instance.js';
import { command, optionsFor } from '../options.js';
import { withPool } from '../pool.js';

async function targetNamed(specifier: string): Promise<LoadedScheme | LoadedClaim> {
  const builtIn = builtInClaim(specifier);
  if (builtIn) return { claim: builtIn };
  const { path, name } = splitSpecifier(specifier);
  const claims = looksLikePath(path) ? await pluginClaims(path) : [];
  const named = claims.find(({ claim }) => claim.id === name);
  if (named) return named;
  if (claims.length === 0 || !(await importPlugin(path)).every(isClaimEntry))
    return loadScheme(
      specifier,
      CATALOGUE.map(({ id }) => id),
    );
  if (claims.length > 1 || name)
    throw new InputError(
      `${path} holds the claims ${claims.map(({ claim }) => claim.id).join(', ')}; choose one, as in ${path}#${claims[0].claim.id}`,
    );
  return claims[0];
}

export const register = command<[string]>({
  usage: 'search <scheme-or-claim>',
  summary: 'climb toward the worst case, and report the smallest counterexample and the worst',
  main: ['property', 'claim', 'parameters', 'instance', 'maxItems', 'time', 'resume'],
  examples: [
    'crs-check search algorithm-7 --items 5',
    'crs-check search my-scheme.ts --instance pattern.json',
    'crs-check search conjecture-4.2 --time 600 --resume',
    'crs-check search my-scheme.ts --shard 3/8 --time 3600 --out shards',
  ],
  async run(flags, name) {
    const target = await targetNamed(name);
    const { problem, items } = await givenInstance(flags, () => [
      'claim' in target ? modelOfClaim(target.claim) : target.scheme,
    ]);
    const own = { ...optionsFor('search', flags), problem };
    const result = await withPool(flags, (options) => search(target, { ...options, ...own }), items);
    return { json: result, text: () => searchText(result, flags.verbose), exit: result.verdict };
  },
});
