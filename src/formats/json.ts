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
import type { Family, Instance } from '../model/instances/model.js';
import { FAMILIES, outlineOf } from '../model/instances/model.js';
import { checkedOrder } from '../model/instances/problem.js';
import { activationShape, readLaw, withBatches } from './activation.js';
import { objectiveShape, toObjective } from './objective.js';
import { type Facts, passOver, refuseField, refuseLimits } from './unused-fields.js';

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

const SIZE_FIELDS = ['n', 'm', 'k'];

/** A field that another family has, or that is nearly a known one, is a mistake. */
function unusedFields(document: object, family: Family): [string, unknown][] {
  const known = [...Object.keys(commonShape.shape), ...ownFields(family)];
  const unused = Object.entries(document).filter(([key]) => !known.includes(key) && !SIZE_FIELDS.includes(key));
  for (const [key] of unused) {
    const isForeign = FAMILIES.some((other) => ownFields(other).includes(key));
    const hint =
      key === 'name' || key.startsWith('_')
        ? ''
        : didYouMean(
            key,
            known.filter((field) => !(field in document) && field.length > 1 && field !== 'order' && field !== 'law'),
          );
    if (isForeign || hint) throw new InputError(`a ${family} instance has no field ${quote(key)}.${hint}`);
  }
  return unused;
}

function factsOf(instance: Instance): Facts {
  const { family, n } = instance;
  return {
    words: [family, ...familyNamed(family).wording.synonyms(instance)],
    items: n,
    rows: outlineOf(instance).rows.length,
  };
}

/** n, m and k are remarks if they count the instance. Otherwise they ask for more, as k may for a limit on the items kept. */
function checkSizeFields(document: object, instance: Instance, notes: string[]): void {
  const { rows, k } = outlineOf(instance);
  const isCountOf = (key: string, count: number): boolean =>
    key === 'k'
      ? count === k || (count > k && k > 1)
      : count === instance.n || count === rows.length || (count > rows.length && instance.family === 'hypergraph');
  for (const [key, value] of Object.entries(document)) {
    if (!SIZE_FIELDS.includes(key) || ownFields(instance.family).includes(key)) continue;
    if (!isCountOf(key, Number(String(value)))) refuseField('', key, value);
    notes.push(`the field ${quote(key)} is ignored`);
  }
}

/** Beside an `instance`, a result has fields of its own. But one that an instance could have was meant for it. */
function checkOuterFields(whole: object): void {
  if ('format' in whole) return;
  refuseLimits('', whole);
  const misplaced = [...Object.keys(commonShape.shape), ...FAMILIES.flatMap(ownFields)].find(
    (key) => key in whole && key !== 'family' && key !== 'n',
  );
  if (misplaced) throw new InputError(`the field ${quote(misplaced)} is not used beside "instance"; move it inside`);
}

/** Files have used this key for the order of a plane, so a number is a remark. */
function orderIn(field: unknown, n: number, notes: string[]): number[] | undefined {
  if (Array.isArray(field)) return checkedOrder('order', field, n);
  if (typeof field === 'number') notes.push('the field "order" is ignored');
  else if (field !== undefined) passOver('order', field, notes);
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
  if (inner) checkOuterFields(whole as object);
  const familyShape = z.string().toLowerCase().pipe(z.enum(FAMILIES));
  const { format = 1 } = parseShape(z.object({ format: commonShape.shape.format }), document);
  if (!FORMATS.some((known) => known === format))
    throw new InputError(`format is ${format}, but ${READABLE_FORMATS}; upgrade crs-check`);
  const { family } = parseShape(z.object({ family: familyShape }), document);
  const unused = unusedFields(document, family);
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
  for (const [key, value] of unused) passOver(key, value, notes, factsOf(instance));
  checkSizeFields(document, instance, notes);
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
