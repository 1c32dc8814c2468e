import { z } from 'zod';
import { InputError, quote } from '../errors.js';
import { FAMILIES } from '../instances/model.js';
import { parseShape } from '../shape.js';
import { didYouMean } from '../suggest.js';
import type { Scheme } from './scheme.js';

export const callable = z.custom((value) => typeof value === 'function', 'expected a function');
const share = z.number().min(0).max(1);

// Claims and domains are strict: a misspelt claim would otherwise go unchecked and read as a pass.
const schemeShape = z.looseObject({
  name: z.string().min(1).max(200),
  family: z.enum(FAMILIES),
  summary: z.string().optional(),
  aliases: z.array(z.string()).optional(),
  domain: z
    .strictObject({
      sizeAbove: share.lt(1).optional(),
      sizeAtMost: share.gt(0).optional(),
      maxK: z.int().min(1).optional(),
      bipartite: z.boolean().optional(),
      graph: z.boolean().optional(),
      kind: z.string().optional(),
      accepts: callable.optional(),
      description: z.string().optional(),
    })
    .refine(({ sizeAbove = 0, sizeAtMost = 1 }) => sizeAbove < sizeAtMost, 'expected sizeAbove below sizeAtMost')
    .optional(),
  relaxation: z.enum(['natural', 'strengthened']).optional(),
  output: z.enum(['point', 'set']),
  claims: z.strictObject({
    balance: z.union([share, callable], 'expected a number from 0 to 1, or a function').optional(),
    monotone: z.boolean().optional(),
    formula: z.string().optional(),
  }),
  structure: z.strictObject({ local: z.boolean().optional(), symmetric: z.boolean().optional() }).optional(),
  prepare: callable,
  marginals: callable.optional(),
  toSet: callable.optional(),
  prepareSet: callable.optional(),
});

/** The value as a scheme, or an error that names the field. */
export function validateScheme(value: unknown): Scheme {
  const fields = Object.keys(schemeShape.shape);
  for (const key of Object.keys(typeof value === 'object' && value !== null ? value : {})) {
    const misplaced = key === 'balance' || key === 'monotone' ? ' It belongs in "claims".' : '';
    const hint = fields.includes(key)
      ? ''
      : misplaced ||
        didYouMean(
          key,
          fields.filter((field) => !(field in (value as object))),
        );
    if (hint) throw new InputError(`unknown field ${quote(key)}.${hint}`);
  }
  parseShape(schemeShape, value);
  return value as Scheme;
}
