import { z } from 'zod';
import { at, InputError } from '../../core/errors.js';
import { parseShape } from '../../core/shape.js';
import { familyNamed } from '../../model/families/registry.js';
import type { Domain } from '../../model/instances/domain.js';
import { ACTIVATIONS, FAMILIES, RELAXATIONS } from '../../model/instances/model.js';
import { dealers } from './admitted.js';
import type { Claim } from './claim.js';
import type { Online } from './definition.js';
import {
  callable,
  checkInstances,
  constraintsIn,
  domainShape as domain,
  type Instances,
  share,
} from './domain-shape.js';
import { checkKeys } from './keys.js';
import type { Arrival, Scheme } from './scheme.js';
import { PROPERTIES, watchesTheRun } from './scheme.js';
import { BENCHMARKS } from './value-claim.js';

const relaxation = z.enum(RELAXATIONS).optional();
const activation = z.enum(ACTIVATIONS).optional();
const arrival = z.enum(['known', 'unknown', 'random', 'chosen', 'adaptive', 'almighty']);

const bound = z.union([share, callable], 'expected a number from 0 to 1, or a function');
const range = z.object({ min: z.number(), max: z.number(), integer: z.boolean().optional() });

const commonShape = z.object({
  name: z.string().min(1).max(200),
  family: z.enum(FAMILIES),
  summary: z.string().optional(),
  aliases: z.array(z.string()).optional(),
  domain,
  constraints: z.unknown().optional(),
  relaxation,
  activation,
  claims: z.object({
    balance: bound.optional(),
    value: z.object({ ratio: bound, against: z.enum(BENCHMARKS) }).optional(),
    monotone: z.boolean().optional(),
    formula: z.string().optional(),
  }),
  structure: z.object({ local: z.boolean().optional(), symmetric: z.boolean().optional() }).optional(),
  marginals: callable.optional(),
});

export const offlineShape = commonShape.extend({
  output: z.enum(['point', 'set']),
  prepare: callable,
  toSet: callable.optional(),
  prepareSet: callable.optional(),
});

export const onlineShape = commonShape.extend({
  output: z.literal('set', 'expected "set" or nothing, as the scheme is online').optional(),
  online: z
    .object({ arrival, order: z.unknown().optional(), rule: callable.optional(), start: callable.optional() })
    .refine(({ rule, start }) => (rule === undefined) !== (start === undefined), 'expected either "rule" or "start"')
    .refine(
      ({ arrival, order }) => arrival !== 'chosen' || typeof order === 'function',
      'expected a function "order", as the arrival is "chosen"',
    )
    .refine(
      ({ arrival, order }) => arrival === 'chosen' || typeof order !== 'function',
      'expected the arrival "chosen", as there is a function "order"',
    ),
});

const heading = {
  id: z.string().min(1).max(200),
  statement: z.string(),
  expected: z.enum(['passed', 'refuted']).optional(),
  open: z.boolean().optional(),
};
const limits = { maxItems: z.int().min(1).optional(), maxK: z.int().min(1).optional() };

export const statementShape = z.object({
  ...heading,
  instances: z
    .object({
      family: z.enum(FAMILIES),
      domain,
      constraints: z.unknown().optional(),
      relaxation: z.enum(RELAXATIONS).exclude(['none']).optional(),
      activation,
      arrival: arrival.optional(),
      ...limits,
    })
    .optional(),
  parameters: z
    .record(
      z.string(),
      range.refine(({ min, max }) => min <= max, 'expected min at most max'),
    )
    .refine((ranges) => !('seed' in ranges), 'expected no parameter named "seed", which is taken')
    .optional(),
  runs: z.int().min(1).optional(),
  test: callable,
});

export const schemeStatementShape = z.object({
  ...heading,
  scheme: z.looseObject({}),
  property: z.enum(PROPERTIES),
  limits: z.object(limits).optional(),
});

/** Whether `online` is how the scheme is given. A built-in that was copied with a `prepare` of its own is not. */
export function onlinePartOf({
  online,
  prepare,
}: {
  readonly online?: Online;
  readonly prepare?: object;
}): Online | undefined {
  const isRemark = typeof online !== 'object' || online === null;
  return isRemark || (prepare && !dealers.has(prepare) && dealers.has(online)) ? undefined : online;
}

export const parametersShape = z.object({
  parameters: z.record(
    z.string(),
    range
      .extend({ value: z.number() })
      .refine(({ min, value, max }) => min <= value && value <= max, 'expected a value from min to max'),
  ),
});

/** A bare number is a parameter with no range. What looks like neither is a remark of the user's own, and is left out. */
export function declaredParameters({ parameters: given }: Pick<Scheme, 'parameters'>): Scheme['parameters'] {
  const entries = Object.entries(typeof given === 'object' && !Array.isArray(given) ? (given ?? {}) : {}).flatMap(
    ([name, entry]: [string, unknown]): [string, unknown][] => {
      if (typeof entry === 'number' && Number.isFinite(entry))
        return [[name, { value: entry, min: entry, max: entry }]];
      return typeof entry === 'object' &&
        entry !== null &&
        ['value', 'min', 'max', 'default'].some((key) => key in entry)
        ? [[name, entry]]
        : [];
    },
  );
  const declared = { parameters: Object.fromEntries(entries) };
  checkKeys(parametersShape, declared);
  return entries.length > 0 ? parseShape(parametersShape, declared).parameters : undefined;
}

/** Why this activation and arrival do not go together, if they do not. */
function whyNoModel(scheme: Scheme, arrival: Arrival | undefined): string | undefined {
  const { activation, claims } = scheme;
  const constraints = constraintsIn(scheme);
  const { family, domain } = constraints?.[0] ?? scheme;
  if (activation === 'pairwise' && arrival === 'adaptive')
    return 'activation "pairwise" is not tested with the arrival "adaptive": the worst law and the worst strategy depend on each other, so no LP finds them; use "unknown" or "almighty"';
  if (activation !== 'vertices') return undefined;
  if (!familyNamed(family).hasVertices || !(domain?.graph || domain?.bipartite))
    return `activation "vertices" is for graphs; set family: "hypergraph" and domain: { graph: true }${constraints ? ' in the first constraint' : ''}`;
  if (arrival === 'chosen' || watchesTheRun(arrival))
    return `activation "vertices" does not go with the arrival "${arrival}": the order of the vertices makes the batches, so it must be settled before any edge is active; use "known", "unknown" or "random"`;
  const against = claims.value?.against ?? 'lp';
  const needsOneLaw = claims.monotone ? 'claims.monotone' : against !== 'lp' && `a claim against "${against}"`;
  return arrival === 'random' && needsOneLaw
    ? `${needsOneLaw} has no meaning where vertices arrive at random: which sets can be active depends on their order`
    : undefined;
}

/** Why a scheme with no relaxation cannot make its claims, if it cannot. */
export function whyRelaxationIsNeeded({ relaxation, domain, claims }: Scheme): string | undefined {
  if (relaxation !== 'none') return undefined;
  const against = claims.value?.against ?? 'prophet';
  const needy = [
    claims.balance !== undefined && 'a claim of balance',
    against !== 'prophet' && `a claim against "${against}"`,
    domain?.tight && 'domain.tight',
  ].find(Boolean);
  return needy
    ? `relaxation "none" admits any chances, but ${needy} needs x in P; leave the relaxation out, or claim a value against "prophet" alone`
    : undefined;
}

/** The value as a scheme, or an error that names the field. */
export function validateScheme(value: unknown): Scheme {
  const scheme = (typeof value === 'object' && value !== null ? value : {}) as Scheme;
  checkKeys(offlineShape.extend({ online: onlineShape.shape.online, parameters: z.unknown() }), value, [
    'arrival',
    'prepareRule',
  ]);
  const isOnline = onlinePartOf(scheme) !== undefined;
  if (isOnline && scheme.prepare !== undefined && !dealers.has(scheme.prepare))
    throw new InputError(
      'it has both "online" and "prepare"; an online scheme has "online" in place of "prepare" and "output"',
    );
  parseShape(isOnline ? onlineShape : offlineShape, value);
  declaredParameters(scheme);
  checkInstances(scheme);
  const reason = whyNoModel(scheme, onlinePartOf(scheme)?.arrival) ?? whyRelaxationIsNeeded(scheme);
  if (reason) throw new InputError(reason);
  return scheme;
}

/** The value as a claim, or an error that names the field. A scheme in it is left to `validateScheme`. */
export function validateClaim(value: unknown): Claim {
  const shape =
    typeof value === 'object' && value !== null && 'scheme' in value ? schemeStatementShape : statementShape;
  checkKeys(statementShape.extend(schemeStatementShape.shape), value);
  parseShape(shape, value);
  const { instances } = value as { instances?: Instances };
  if (instances) at('instances', () => checkInstances(instances));
  return value as Claim;
}

export function validateDomain(value: Domain | undefined): Domain | undefined {
  checkKeys(domain, value, [], 'domain.');
  parseShape(z.object({ domain }), { domain: value });
  return value;
}
