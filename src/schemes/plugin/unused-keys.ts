// A key that is not read may be a helper of the user's own, or a model that they believe is being checked.
// So it gets a note and no error. What is read comes from the shapes that validate it.

import { z } from 'zod';
import { quote } from '../../core/errors.js';
import { note } from '../../core/notes.js';
import { admittedSchemes, dealers } from './admitted.js';
import type { Claim } from './claim.js';
import type { SchemeDefinition } from './definition.js';
import { constraintsIn, domainShape, idleKeys } from './domain-shape.js';
import { unusedKeys } from './keys.js';
import type { Scheme } from './scheme.js';
import {
  declaredParameters,
  offlineShape,
  onlinePartOf,
  onlineShape,
  parametersShape,
  schemeStatementShape,
  statementShape,
} from './validate.js';

export function noteUnused(owner: string, keys: readonly string[]): void {
  if (keys.length === 0) return;
  const [noun, verb, pronoun] = keys.length === 1 ? ['key', 'is', 'it'] : ['keys', 'are', 'they'];
  note(
    `${owner}: the ${noun} ${keys.map(quote).join(', ')} ${verb} not used, so ${pronoun} cannot change what is checked`,
  );
}

/** Parameters as they are read: what is left out of them is a remark. */
function parameterShapes(scheme: Scheme): Record<string, z.ZodType> {
  const declared = Object.keys(declaredParameters(scheme) ?? {});
  const { valueType } = parametersShape.shape.parameters;
  const isRecord = typeof scheme.parameters === 'object' && !Array.isArray(scheme.parameters);
  return isRecord ? { parameters: z.object(Object.fromEntries(declared.map((name) => [name, valueType]))) } : {};
}

/** What the harness put on a scheme, which comes along when that scheme is spread into another. */
function inheritedKeys({ prepare, online, prepareRule }: Scheme & { readonly online?: object }): string[] {
  const isCopy = dealers.has(prepare) || (online !== undefined && dealers.has(online)) || prepareRule !== undefined;
  return ['lossySetForm', ...(isCopy ? ['arrival', 'online', 'output', 'prepare', 'prepareRule'] : [])];
}

/** For a scheme that is valid. */
export function noteUnusedInScheme(definition: SchemeDefinition): void {
  if (admittedSchemes.has(definition)) return;
  const scheme = definition as Scheme;
  const { shape } = onlinePartOf(scheme) ? onlineShape : offlineShape;
  const inherited = inheritedKeys(scheme);
  const keys = unusedKeys(z.object({ ...shape, ...parameterShapes(scheme) }), scheme);
  keys.push(...idleKeys(scheme));
  for (const [place, { domain }] of constraintsIn(scheme)?.entries() ?? [])
    keys.push(...unusedKeys(domainShape, domain, `constraints[${place}].domain.`));
  noteUnused(
    scheme.name,
    keys.filter((key) => !inherited.includes(key)),
  );
  for (const key of keys) {
    const [last] = key.split('.').slice(-1);
    if (last !== key && last in shape && !key.startsWith('constraints'))
      note(`${scheme.name}: ${last} belongs at the top of the scheme, beside family`);
  }
}

/** For a claim that is valid. */
export function noteUnusedInClaim(claim: Claim): void {
  if (!('scheme' in claim)) {
    noteUnused(claim.id, unusedKeys(statementShape, claim));
    return;
  }
  noteUnused(claim.id, unusedKeys(z.object({ ...schemeStatementShape.shape, scheme: z.unknown() }), claim));
  noteUnusedInScheme(claim.scheme);
}
