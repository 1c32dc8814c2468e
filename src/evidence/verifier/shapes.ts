import { z } from 'zod';

const index = z.int().min(0);
const items = z.array(index);
/** `3`, `0.25`, `1e-9` or `1/4`. */
export const numberShape = z
  .union([z.string(), z.number()])
  .transform(String)
  .pipe(
    z
      .string()
      .max(20_000)
      .regex(/^-?\d+(\/0*[1-9]\d*|(\.\d+)?(e[+-]?\d{1,3})?)$/, 'expected a number such as 0.25 or 1/4'),
  );
const numbers = z.array(numberShape);

export const formatShape = z.literal([1, 2, 3], 'this version reads formats 1, 2 and 3');

/** What an instance of any family has. */
const attributes = {
  format: formatShape.optional(),
  values: numbers.optional(),
  x: numbers,
  order: items.optional(),
  batches: z.array(items).optional(),
  vertexOrder: items.optional(),
  law: z.array(z.object({ active: items, chance: numberShape })).optional(),
};

const labelLists = z.array(z.array(z.union([z.string(), z.int()])));
const matroidFields = z.object({
  family: z.literal('matroid'),
  uniform: z.object({ n: index, rank: index }).optional(),
  laminar: z.array(z.object({ items, capacity: index })).optional(),
  graphic: labelLists.optional(),
  transversal: labelLists.optional(),
  linear: z.object({ prime: index.min(2).max(2 ** 31), vectors: z.array(z.array(z.int())) }).optional(),
});
const knapsackFields = z.object({ family: z.literal('knapsack'), sizes: numbers, capacity: numberShape.optional() });
const hypergraphFields = z.object({
  family: z.literal('hypergraph'),
  edges: z.array(z.array(index.max(2e6))),
  // A file with these is stored as a packing. Left unread, they would be taken for 1.
  capacities: z.undefined('a stored hypergraph has none').optional(),
});
const packingFields = z.object({
  family: z.literal('packing'),
  rows: z.array(z.object({ items, sizes: numbers, capacity: numberShape.optional() })),
});

const matroidShape = matroidFields.extend(attributes);
export type MatroidRecord = z.output<typeof matroidShape>;

export const instanceShape = z.discriminatedUnion('family', [
  knapsackFields.extend(attributes),
  hypergraphFields.extend(attributes),
  packingFields.extend(attributes),
  matroidShape,
  z.object({
    family: z.literal('intersection'),
    constraints: z
      .array(z.discriminatedUnion('family', [knapsackFields, hypergraphFields, packingFields, matroidFields]))
      .min(2),
    ...attributes,
  }),
]);

export const activationShape = z.enum(['independent', 'batches', 'vertices']);
export const benchmarkShape = z.enum(['lp', 'prophet', 'submodular']);
export const arrivalShape = z.enum(['offline', 'known', 'random']);

export type InstanceRecord = z.output<typeof instanceShape>;

/** Each constraint of an intersection as an instance with the same x; none for another family. */
export const constraintsOf = (instance: InstanceRecord): InstanceRecord[] =>
  instance.family === 'intersection' ? instance.constraints.map((fields) => ({ ...fields, x: instance.x })) : [];

const share = z.number().min(0).max(1);
/** By item, the bounds of each uniform number that it drew. */
const drawsShape = z.record(z.string(), z.array(z.tuple([share, share])));

const strategyShape = z.object({
  arrival: z.enum(['adaptive', 'almighty']),
  moves: z.array(z.object({ arrived: items, taken: items, active: items.optional(), next: index })).optional(),
  orders: z.array(z.object({ active: items, draws: drawsShape.optional(), order: items })).optional(),
  rule: z.string().optional(),
  order: items.optional(),
});
export type StrategyRecord = z.output<typeof strategyShape>;

/** What a witness says of the scheme's model, beyond what its instance does. */
const model = {
  activation: z.enum(['pairwise', 'vertices']).optional(),
  arrival: z.literal('random').optional(),
  strategy: strategyShape.optional(),
};

const quantity = z.object({
  source: z.enum(['code', 'set-form', 'shortcut', 'claim']),
  items: items.min(1),
  active: items.optional(),
});

export const witnessShape = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('output'),
    form: z.enum(['code', 'set-form']),
    active: items,
    draws: z.array(z.number()),
    ...model,
  }),
  z.object({ kind: z.literal('pair'), item: index, smaller: items, larger: items }),
  z.object({ kind: z.literal('balance'), item: index, items: items.min(1).optional(), claim: numberShape, ...model }),
  z.object({
    kind: z.literal('disagreement'),
    declaration: z.enum(['marginals', 'set-form', 'local', 'symmetric', 'structure']),
    below: quantity,
    above: quantity,
    ...model,
  }),
  z.object({
    kind: z.literal('value'),
    against: benchmarkShape,
    item: index,
    function: z.object({ items: items.min(1), table: z.array(z.int()).optional() }).optional(),
    claim: numberShape,
    activation: model.activation,
    arrival: model.arrival,
  }),
  z.object({ kind: z.literal('claim'), parameters: z.record(z.string(), z.number()) }),
]);

const ends = { lower: numberShape, upper: numberShape };
const tableRow = z.object({
  active: items,
  chance: numberShape,
  outcomes: z.array(z.object({ probability: numberShape, kept: numberShape })),
  unexplored: numberShape,
});
const samples = z.object({
  kind: z.literal('samples'),
  ...ends,
  errorBound: z.number().positive().max(1),
  look: index.max(200),
  samples: index,
  sum: z.number(),
  squares: z.number(),
});
const evidence = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('stated'), ...ends }),
  z.object({ kind: z.literal('table'), ...ends, rows: z.array(tableRow) }),
  samples,
]);

const keptRow = z.object({
  active: items,
  chance: numberShape,
  shares: numbers.optional(),
  outcomes: z.array(z.object({ probability: numberShape, kept: items })).optional(),
  unexplored: numberShape,
});
/** One side of a ratio of values. */
const ratioSide = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('exact'), ...ends }),
  z.object({ kind: z.literal('table'), ...ends, rows: z.array(keptRow) }),
  samples,
]);

const weightedSet = z.object({ weight: numberShape, items: items.readonly() });
/** In an intersection, each set is independent in the `constraint` that it names. */
const combination = z.array(weightedSet.extend({ constraint: index.optional() })).readonly();
export const mixtureShape = z.array(weightedSet).readonly();
const digest = {
  instanceDigest: z.string().optional(),
  settingDigest: z.string().optional(),
  combination: combination.optional(),
  mixture: mixtureShape.optional(),
};
export const certificateShape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('overfull-row'), set: items, row: index, total: numberShape, ...digest }),
  z.object({
    kind: z.literal('inequality'),
    point: numbers,
    coefficients: z.array(z.string().regex(/^-?\d+$/)),
    bound: z.string().regex(/^-?\d+$/),
    ...digest,
  }),
  z.object({ kind: z.literal('inactive-item'), item: index, kept: numberShape, ...digest }),
  z.object({ kind: z.literal('fault'), message: z.string(), ...digest }),
  z.object({
    kind: z.literal('ceiling'),
    activation: activationShape,
    arrival: arrivalShape,
    values: numbers,
    ceiling: numberShape,
    claim: numberShape,
    ...digest,
  }),
  z.object({ kind: z.literal('correlation-gap'), rank: index, ceiling: numberShape, claim: numberShape, ...digest }),
  z.object({
    kind: z.literal('comparison'),
    basis: z.enum(['enumerated', 'statistical']),
    errorBound: z.number().optional(),
    below: evidence,
    above: evidence,
    ...digest,
  }),
  z.object({
    kind: z.literal('ratio'),
    basis: z.enum(['enumerated', 'statistical']),
    errorBound: z.number().optional(),
    claim: numberShape,
    kept: ratioSide,
    benchmark: ratioSide,
    ...digest,
  }),
  z.object({
    kind: z.enum(['evaluated', 'gap-above-inverse-ratio', 'uniform-not-least', 'value-limit']),
    relation: z.enum(['<=', '>=', '=']),
    left: z.object(ends),
    right: z.object(ends),
    point: numbers.optional(),
    ...digest,
  }),
]);

export const fileShape = z.object({
  format: formatShape,
  subject: z.string(),
  property: z.string(),
  instance: instanceShape.nullable(),
  witness: witnessShape,
  certificate: certificateShape,
});

export type CombinationRecord = z.output<typeof combination>;
export type WitnessRecord = z.output<typeof witnessShape>;
export type CertificateRecord = z.output<typeof certificateShape>;
export type EvidenceRecord = z.output<typeof evidence>;
export type QuantityRecord = z.output<typeof quantity>;
export type ShareRecord = z.output<typeof ratioSide>;
