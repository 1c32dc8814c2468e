import { CATALOGUE } from '../../checks/claims/registry.js';
import { at, InputError, quote } from '../../core/errors.js';
import { didYouMean } from '../../core/suggest.js';
import { admitClaim, trustedClaim } from '../../schemes/plugin/admit.js';
import type { Claim } from '../../schemes/plugin/claim.js';
import { importPlugin, isClaimEntry, looksLikePath } from '../../schemes/plugin/import.js';
import { noteUnusedInClaim } from '../../schemes/plugin/unused-keys.js';

export interface LoadedClaim {
  readonly claim: Claim;
  readonly path?: string;
}

for (const claim of CATALOGUE) trustedClaim(claim);

export const builtInClaim = (id: string): Claim | undefined => CATALOGUE.find((claim) => claim.id === id);

/** The claims in a plug-in, which may be none. */
export async function pluginClaims(path: string): Promise<LoadedClaim[]> {
  const entries = await importPlugin(path);
  return entries.flatMap((entry, index) => {
    if (!isClaimEntry(entry)) return [];
    const claim = at(`${path}: claim ${index}`, () => admitClaim(entry as Claim));
    noteUnusedInClaim(entry as Claim);
    return [{ claim, path }];
  });
}

/** The claims that an id or a plug-in's path stands for. */
export async function loadClaims(specifier: string): Promise<LoadedClaim[]> {
  const claim = builtInClaim(specifier);
  if (claim) return [{ claim }];
  if (!looksLikePath(specifier)) {
    throw new InputError(
      `unknown claim ${quote(specifier)}.${didYouMean(
        specifier,
        CATALOGUE.map(({ id }) => id),
      )} "crs-check claims --list" shows the ids`,
    );
  }
  const claims = await pluginClaims(specifier);
  if (claims.length === 0)
    throw new InputError(`${specifier}: it holds no claim; a claim has an id, a statement and a test`);
  return claims;
}
