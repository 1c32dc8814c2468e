import { z } from 'zod';
import { InputError, quote } from '../core/errors.js';
import type { Rational } from '../core/math/rational.js';
import { parseShape } from '../core/shape.js';
import { didYouMean } from '../core/suggest.js';
import { identifier, numeric, wholeNumber } from '../model/families/input/json-text.js';
import { checkLimit } from '../model/families/input/limits.js';
import { numberOf } from '../model/families/input/numbers.js';
import {
  amounts,
  type Content,
  checkDenominator,
  checkLength,
  type ReadOptions,
} from '../model/families/input/source.js';
import { FORMATS, READABLE_FORMATS } from '../model/families/instance-file.js';
import { familyNamed } from '../model/families/registry.js';
import { assertBatchesWhole } from '../model/instances/batches.js';
import type { Family } from '../model/instances/model.js';
import { FAMILIES, outlineOf } from '../model/instances/model.js';
import { checkedOrder } from '../model/instances/problem.js';
import { activationShape, readLaw, withBatches } from './activation.js';
import { objectiveShape, toObjective } from './objective.js';

const commonShape = z.object({
  format: wholeNumber.optional(),
  family: z.string(),
  values: z.array(numeric).optional(),
  x: z.array(numeric).optional(),
  names: z.array(identifier).optional(),
  rowNames: z.array(identifier).optional(),
  order: z.unknown().optional(),
  objective: objectiveShape.optional(),
  ...activationShape.shape,
});

const ownFields = (family: Family): string[] => Object.keys(familyNamed(family).json.shape.shape);

/** A field that another family has, or that is nearly a known one, is a mistake. Others are remarks. */
function checkFields(document: object, family: Family, notes: string[]): void {
  const known = [...Object.keys(commonShape.shape), ...ownFields(family)];
  for (const key of Object.keys(document).filter((field) => !known.includes(field))) {
    const isForeign = key !== 'n' && FAMILIES.some((other) => ownFields(other).includes(key));
    const hint = ['name', 'k', 'n'].includes(key)
      ? ''
      : didYouMean(
          key,
          known.filter((field) => !(field in document) && field.length > 1 && field !== 'order' && field !== 'law'),
        );
    if (isForeign || hint) throw new InputError(`a ${family} instance has no field ${quote(key)}.${hint}`);
    notes.push(`the field ${quote(key)} is ignored`);
  }
}

/** Files have used this key for remarks, such as the order of a plane, so only a list is an order of arrival. */
function orderIn(field: unknown, n: number, notes: string[]): number[] | undefined {
  if (Array.isArray(field)) return checkedOrder('order', field, n);
  if (field !== undefined) notes.push('the field "order" is ignored');
  return undefined;
}

export const pointFrom = (texts: readonly string[]): Rational[] => {
  const x = texts.map((text, item) => numberOf(`x[${item}]`, text));
  checkDenominator('x', x);
  return x;
};

/** Our own format, or a counterexample file for the instance that it holds. */
export function readInstanceDocument(whole: unknown, notes: string[], options: ReadOptions): Content {
  const { instance: inner } = parseShape(z.object({ instance: z.looseObject({}).optional() }), whole);
  const document = inner ?? (whole as object);
  const familyShape = z.string().toLowerCase().pipe(z.enum(FAMILIES));
  const { format = 1 } = parseShape(z.object({ format: commonShape.shape.format }), document);
  if (!FORMATS.some((known) => known === format))
    throw new InputError(`format is ${format}, but ${READABLE_FORMATS}; upgrade crs-check`);
  const { family } = parseShape(z.object({ family: familyShape }), document);
  checkFields(document, family, notes);
  for (const list of Object.values(document)) if (Array.isArray(list)) checkLimit('rows', list.length);
  const { json } = familyNamed(family);
  const fields = parseShape(json.shape, document);
  const parsed = parseShape(commonShape, document);
  const values = parsed.values && amounts('values', parsed.values);
  const names = { items: parsed.names, rows: parsed.rowNames };
  if (options.capacity !== undefined && (!json.takesCapacity || 'capacity' in document)) {
    throw new InputError('--capacity does not apply: the file sets its own capacities');
  }
  const itemCount = (parsed.x ?? values ?? parsed.names)?.length;
  const instance = json.read(fields, { values, names, itemCount, capacity: options.capacity, notes });
  for (const field of ['values', 'x', 'names'] as const) checkLength(field, parsed[field], instance.n);
  checkLength('rowNames', parsed.rowNames, outlineOf(instance).rows.length, 'rows');
  const order = orderIn(parsed.order, instance.n, notes);
  const batched = withBatches(instance, parsed);
  if (order) assertBatchesWhole('order', order, batched);
  const ordered = order ? batched.with({ order }) : batched;
  const x = parsed.x && pointFrom(parsed.x);
  const stated = parsed.law && readLaw(parsed.law, ordered, x);
  return {
    instance: ordered,
    x: stated?.exactX ?? x,
    ...(stated && { statedLaw: stated.statedLaw }),
    objective: parsed.objective && toObjective(parsed.objective, instance.n),
  };
}
