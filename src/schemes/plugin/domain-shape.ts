// What a scheme or a claim may say of its instances: its `domain` and, for an intersection, its `constraints`.

import { z } from 'zod';
import { at, InputError } from '../../core/errors.js';
import { parseShape } from '../../core/shape.js';
import { MOST_CONSTRAINTS } from '../../model/families/intersection/json.js';
import { familyNamed } from '../../model/families/registry.js';
import type { ConstraintDomain, Domain } from '../../model/instances/domain.js';
import { FAMILIES, type Family, MATROID_KINDS } from '../../model/instances/model.js';
import { checkKeys } from './keys.js';

export const callable = z.custom((value) => typeof value === 'function', 'expected a function');
export const share = z.number().min(0).max(1);

export const domainShape = z
  .object({
    sizeAbove: share.lt(1).optional(),
    sizeAtMost: share.gt(0).optional(),
    maxK: z.int().min(1).optional(),
    bipartite: z.boolean().optional(),
    graph: z.boolean().optional(),
    kind: z.enum(MATROID_KINDS).optional(),
    tight: z.boolean().optional(),
    // These two are read with their family, since on another they may be the user's own remarks.
    rank: z.unknown().optional(),
    constraints: z.unknown().optional(),
    sizes: z.array(share.gt(0)).min(1, 'expected at least one size').optional(),
    accepts: callable.optional(),
    description: z.string().optional(),
  })
  .refine(({ sizeAbove = 0, sizeAtMost = 1 }) => sizeAbove < sizeAtMost, 'expected sizeAbove below sizeAtMost')
  .optional();

const rankShape = z
  .tuple([z.int().min(0), z.union([z.int().min(1), z.literal(Infinity)])], 'expected [least, most], such as [16, 64]')
  .refine(([least, most]) => least <= most, 'expected the least rank first');

const constraintShape = z.strictObject({
  family: z.enum(FAMILIES.filter((family) => family !== 'intersection')),
  domain: domainShape,
});

const constraintsShape = z
  .array(constraintShape, `expected a list such as [{ family: 'matroid' }, { family: 'knapsack' }]`)
  .min(2, 'expected two constraints or more')
  .max(MOST_CONSTRAINTS, `expected at most ${MOST_CONSTRAINTS} constraints`);

export interface Instances {
  readonly family: Family;
  readonly domain?: Domain;
  readonly constraints?: readonly ConstraintDomain[];
}

const reads = ({ family }: Instances, key: keyof Domain): boolean => familyNamed(family).domainKeys.includes(key);

/** A scheme that was spread from another has them in its domain too. */
export const constraintsIn = (given: Instances): Instances['constraints'] =>
  reads(given, 'constraints') ? (given.constraints ?? given.domain?.constraints) : undefined;

/** The keys that a domain of this family may have, and that say nothing of it. */
export const idleKeys = (given: Instances): string[] => [
  ...(['kind', 'rank'] as const)
    .filter((key) => given.domain?.[key] && !reads(given, key))
    .map((key) => `domain.${key}`),
  ...(given.constraints && !reads(given, 'constraints') ? ['constraints'] : []),
];

const NO_TIGHT_INTERSECTION =
  'domain.tight is not for an intersection or its constraints: no items can be added to fill one of them alone';

function checkConstraints(given: Instances): void {
  const { domain = {} } = given;
  const constraints = constraintsIn(given);
  parseShape(z.object({ constraints: constraintsShape }), { constraints });
  if (domain.tight) throw new InputError(NO_TIGHT_INTERSECTION);
  const keys = Object.keys(domainShape.unwrap().shape) as (keyof Domain)[];
  const stray = keys.find((key) => domain[key] && !reads(given, key));
  if (stray)
    throw new InputError(`domain.${stray} is about one constraint; put it in that one's domain, in "constraints"`);
  for (const [place, part] of (constraints as readonly Instances[]).entries()) {
    at(`constraints[${place}]`, () => {
      checkKeys(constraintShape, part);
      if (part.domain?.tight) throw new InputError(NO_TIGHT_INTERSECTION);
      checkInstances(part);
    });
  }
}

/** For a family and a domain that have their shapes: throws unless they go together. */
export function checkInstances(given: Instances): void {
  const { family, domain = {} } = given;
  const { rank, sizes, sizeAbove = 0, sizeAtMost = 1 } = domain;
  if (reads(given, 'constraints')) {
    checkConstraints(given);
    return;
  }
  if (constraintsShape.safeParse(given.constraints).success)
    throw new InputError(`it has "constraints", but its family is "${family}"; write family: 'intersection'`);
  if (reads(given, 'rank')) parseShape(z.object({ domain: z.object({ rank: rankShape.optional() }) }), { domain });
  else if (rankShape.safeParse(rank).success)
    throw new InputError(
      `domain.rank is for a matroid, and the family is "${family}"; maxK limits the rows of an item`,
    );
  if (sizes && !reads(given, 'sizes'))
    throw new InputError(
      `domain.sizes is for knapsacks and packings, and the family is "${family}"; for b-matchings write family: 'packing' and domain: { graph: true, sizes: [1 / b] }`,
    );
  if (sizes && !sizes.some((size) => size > sizeAbove && size <= sizeAtMost))
    throw new InputError(
      `domain.sizes is [${sizes.join(', ')}], but none of them is above ${sizeAbove} and at most ${sizeAtMost}`,
    );
}
