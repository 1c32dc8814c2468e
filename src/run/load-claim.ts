import { z } from 'zod';
import { PROPERTIES } from '../checks/witness.js';
import { CATALOGUE } from '../claims/registry.js';
import { at, InputError, quote } from '../errors.js';
import { FAMILIES } from '../instances/model.js';
import type { Claim } from '../plugin/claim.js';
import { importPlugin, isClaimEntry, looksLikePath } from '../plugin/import.js';
import { callable, validateScheme } from '../plugin/validate.js';
import { parseShape } from '../shape.js';
import { didYouMean } from '../suggest.js';

export interface ClaimReference {
  readonly id: string;
  /** The plug-in's path; absent for a built-in. */
  readonly path?: string;
}

export interface LoadedClaim {
  readonly claim: Claim;
  readonly path?: string;
}

const heading = {
  id: z.string().min(1).max(200),
  statement: z.string(),
  expected: z.enum(['passed', 'refuted']).optional(),
  open: z.boolean().optional(),
};
const limits = { maxItems: z.int().min(1).optional(), maxK: z.int().min(1).optional() };
const range = z
  .strictObject({ min: z.number(), max: z.number(), integer: z.boolean().optional() })
  .refine(({ min, max }) => min <= max, 'expected min at most max');
const statementShape = z.strictObject({
  ...heading,
  instances: z
    .strictObject({
      family: z.enum(FAMILIES),
      domain: z.looseObject({}).optional(),
      relaxation: z.enum(['natural', 'strengthened']).optional(),
      ...limits,
    })
    .optional(),
  parameters: z
    .record(z.string(), range)
    .refine((ranges) => !('seed' in ranges), 'expected no parameter named "seed", which is taken')
    .optional(),
  runs: z.int().min(1).optional(),
  test: callable,
});
const schemeStatementShape = z.strictObject({
  ...heading,
  scheme: z.unknown(),
  property: z.enum(PROPERTIES),
  limits: z.strictObject(limits).optional(),
});

function validateClaim(entry: unknown): Claim {
  if (!('scheme' in (entry as object))) parseShape(statementShape, entry);
  else at('scheme', () => validateScheme(parseShape(schemeStatementShape, entry).scheme));
  return entry as Claim;
}

export const builtInClaim = (id: string): Claim | undefined => CATALOGUE.find((claim) => claim.id === id);

/** The claims in a plug-in, which may be none. */
export async function pluginClaims(path: string): Promise<LoadedClaim[]> {
  const entries = await importPlugin(path);
  return entries.flatMap((entry, index) =>
    isClaimEntry(entry) ? [{ claim: at(`${path}: claim ${index}`, () => validateClaim(entry)), path }] : [],
  );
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
