import { z } from 'zod';
import { activationShape, arrivalShape, benchmarkShape, type InstanceRecord, numberShape } from './shapes.js';

const SINGLE_FAMILIES = ['knapsack', 'hypergraph', 'packing', 'matroid'] as const satisfies InstanceRecord['family'][];

const domainShape = z.strictObject({
  graph: z.boolean().optional(),
  bipartite: z.boolean().optional(),
  maxK: z.int().min(1).optional(),
  sizeAbove: numberShape.optional(),
  sizeAtMost: numberShape.optional(),
  kind: z.enum(['uniform', 'laminar', 'graphic', 'transversal', 'linear']).optional(),
  tight: z.boolean().optional(),
  /** The most is null where there is no limit. */
  rank: z
    .tuple([z.int().min(0), z.int().min(1).nullable()])
    .readonly()
    .optional(),
  sizes: z.array(numberShape).min(1).readonly().optional(),
});

/** Strict, since a condition that went unread would look proved. */
export const modelShape = z.strictObject({
  family: z.enum([...SINGLE_FAMILIES, 'intersection']),
  constraints: z
    .array(z.strictObject({ family: z.enum(SINGLE_FAMILIES), domain: domainShape }))
    .readonly()
    .optional(),
  domain: domainShape,
  relaxation: z.enum(['natural', 'strengthened', 'integral', 'none']),
  activation: activationShape,
  arrival: arrivalShape,
  /** Present if the bound is on a ratio of values, and not on balancedness. */
  against: benchmarkShape.optional(),
});

/** A scheme's own model, as a result or a counterexample records it. */
export const schemeModelShape = modelShape.extend({
  activation: z.enum([...activationShape.options, 'pairwise']),
  arrival: z.enum([...arrivalShape.options, 'unknown', 'chosen', 'adaptive', 'almighty']),
  online: z.boolean(),
});

export type ModelRecord = z.output<typeof modelShape>;

/** Which instances and points a model is about, apart from its relaxation. */
export type Problems = Pick<ModelRecord, 'family' | 'constraints' | 'domain'>;
