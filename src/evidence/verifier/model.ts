import { z } from 'zod';
import { activationShape, arrivalShape, benchmarkShape, numberShape } from './shapes.js';

/** Strict, since a condition that went unread would look proved. */
export const modelShape = z.strictObject({
  family: z.enum(['knapsack', 'hypergraph', 'packing', 'matroid']),
  domain: z.strictObject({
    graph: z.boolean().optional(),
    bipartite: z.boolean().optional(),
    maxK: z.int().min(1).optional(),
    sizeAbove: numberShape.optional(),
    sizeAtMost: numberShape.optional(),
    kind: z.enum(['uniform', 'laminar', 'graphic', 'transversal', 'linear']).optional(),
  }),
  relaxation: z.enum(['natural', 'strengthened', 'none']),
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
