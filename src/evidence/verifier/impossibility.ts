// An impossibility theorem: one instance of a model, with values under which no policy earns more than a share of v·x,
// or of what a prophet earns.

import type Fraction from 'fraction.js';
import { z } from 'zod';
import { TOLERANCE } from './comparison.js';
import { demand, demandInReach } from './demand.js';
import { demandInModel, needsFormat3, rowsOfItems } from './domain.js';
import { type Batches, nextBatch, nextVertex, offlineEarnings, onlineEarnings } from './earnings.js';
import { type ModelRecord, modelShape } from './model.js';
import { exact, total, ZERO } from './numbers.js';
import {
  type CertificateRecord,
  constraintsOf,
  formatShape,
  instanceShape,
  mixtureShape,
  numberShape,
  type WitnessRecord,
} from './shapes.js';
import { demandInSupport, demandPoint, readSystem, type System } from './system.js';
import { theoremOf } from './theorem.js';

const MOST_ITEMS = 500;

export const impossibilityShape = z.object({
  format: formatShape,
  kind: z.literal('impossibility'),
  model: modelShape,
  instance: instanceShape,
  mixture: mixtureShape.optional(),
  ratio: numberShape,
  upper: numberShape,
});

export type ImpossibilityRecord = z.output<typeof impossibilityShape>;

export const isImpossibility = (document: unknown): boolean =>
  (document as { kind?: unknown } | null)?.kind === 'impossibility';

/** The batches in their order of arrival, without the items that are never active or worth nothing. */
function batchesOf({ x, values, law }: System, instance: unknown, activation: ModelRecord['activation']): Batches {
  const record = instanceShape.parse(instance);
  const { order = [...x.keys()], vertexOrder } = record;
  const [graph = record] = constraintsOf(record);
  demand(!law.stated, 'a bound under a stated law is not checked');
  demand(
    activation !== 'independent' || law.isIndependent,
    'the instance has batches, so its items are not independent',
  );
  demand(
    activation !== 'vertices' || (vertexOrder && 'edges' in graph && graph.edges.every(({ length }) => length > 0)),
    'the instance has no vertexOrder, or an item that is no edge',
  );
  const arriving = vertexOrder ? law.batches : [...new Set(order.map((item) => law.batches[law.batchOf[item]]))];
  return arriving
    .map((batch) => batch.filter((item) => x[item].mul(values[item]).gt(ZERO)))
    .filter(({ length }) => length > 0);
}

/**
 * The share of v·x that the best policy earns. No scheme of this activation and arrival keeps every item with a higher chance.
 * Against the prophet, it is the share of the expected best value of the active set.
 */
export function bestShare(
  system: System,
  instance: unknown,
  { activation, arrival, against }: Pick<ModelRecord, 'activation' | 'arrival' | 'against'>,
): Fraction {
  const worth = total(system.values.map((value, item) => value.mul(system.x[item])));
  demand(worth.gt(ZERO), 'v·x is 0');
  demandInReach(system.n <= MOST_ITEMS, `the instance has more than ${MOST_ITEMS} items`);
  const batches = batchesOf(system, instance, activation);
  const isRandom = arrival === 'random';
  const hasRandomBatches = isRandom && activation === 'vertices';
  demand(against !== 'prophet' || !hasRandomBatches, 'a prophet is not defined where vertices arrive at random');
  const benchmark = against === 'prophet' ? offlineEarnings(system, batches) : worth;
  demand(benchmark.gt(ZERO), "the prophet's value is 0");
  if (arrival === 'offline') return offlineEarnings(system, batches).div(benchmark);
  const next = hasRandomBatches
    ? nextVertex(rowsOfItems(system.constraints?.[0] ?? system))
    : nextBatch(batches, isRandom);
  return onlineEarnings(system, next).div(benchmark);
}

/** A counterexample whose certificate is such a share, below the claim. */
export function checkClaimAboveShare(
  system: System,
  instance: unknown,
  witness: WitnessRecord,
  certificate: CertificateRecord & { kind: 'ceiling' },
): string {
  const { ceiling, claim, arrival } = certificate;
  const values = certificate.values.map(exact);
  demand(
    witness.kind === 'balance' && exact(witness.claim).equals(exact(claim)),
    "the certificate's claim is not the witness's",
  );
  demand(
    values.length === system.n && values.every((value) => value.gte(ZERO)),
    'the values are negative or do not match x',
  );
  demandInSupport(system, [witness.item]);
  const share = bestShare({ ...system, values }, instance, certificate);
  demand(
    share.lte(exact(ceiling)) && exact(ceiling).sub(share).lte(TOLERANCE),
    `the ceiling is ${share.round(12)}, not the recorded ${ceiling}`,
  );
  demand(exact(ceiling).add(TOLERANCE).lt(exact(claim)), `${ceiling} is not below ${claim} by more than the tolerance`);
  const schemes = arrival === 'offline' ? 'scheme' : `online scheme in a ${arrival} order`;
  return `no feasible ${schemes} keeps every item with probability above ${ceiling}, where the claim is ${claim}`;
}

/** The theorem that the file proves. */
export function checkImpossibility(document: unknown): string {
  const { success, data, error } = impossibilityShape.safeParse(document);
  demand(success, `${error?.issues[0].path.join('.') || 'the file'}: ${error?.issues[0].message}`);
  const { model, instance, ratio, upper } = data;
  const system = readSystem(instance);
  demand(!model.against || data.format >= 3, 'a bound on a ratio of values must have format 3');
  demand(
    model.relaxation !== 'none' || model.against === 'prophet',
    'only a bound against the prophet does without a relaxation',
  );
  // A matroid's components are shown to be full by their total, which says so only within P.
  demandPoint(system, model.domain.tight && system.isMatroid ? 'natural' : model.relaxation);
  demand(
    !model.constraints || model.family === 'intersection',
    `the model has constraints, but its family is ${model.family}`,
  );
  demand(!needsFormat3(model) || data.format >= 3, 'a bound on such a model must have format 3');
  demandInModel(system, instance, model, data.mixture);
  const share = bestShare(system, instance, model);
  const earns = `the best policy earns ${share.round(12)} of ${model.against === 'prophet' ? "the prophet's value" : 'v·x'}`;
  demand(share.equals(exact(ratio)), `${earns}, which is not the recorded ratio`);
  demand(share.lte(exact(upper)), `${earns}, which is above ${upper}`);
  return theoremOf(model, upper);
}
