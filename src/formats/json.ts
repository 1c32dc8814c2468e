import { z } from 'zod';
import { at, InputError, quote } from '../errors.js';
import { identifier, numeric, wholeNumber } from '../families/input/json-text.js';
import { checkLimit } from '../families/input/limits.js';
import { amount } from '../families/input/lines.js';
import {
  type Content,
  checkDenominator,
  hypergraphFrom,
  knapsackFrom,
  Numbering,
  packingFrom,
  type ReadOptions,
  type SourceRow,
} from '../families/input/source.js';
import { INSTANCE_FORMAT } from '../families/instance-file.js';
import { FAMILIES, type Instance, type Names } from '../instances/model.js';
import { maximum } from '../math/arrays.js';
import { isPositive, ONE, parseRational, type Rational } from '../math/rational.js';
import { parseShape } from '../shape.js';
import { didYouMean } from '../suggest.js';
import { objectiveShape, toObjective } from './objective.js';

const common = {
  format: wholeNumber.optional(),
  family: z.string(),
  values: z.array(numeric).optional(),
  x: z.array(numeric).optional(),
  names: z.array(identifier).optional(),
  rowNames: z.array(identifier).optional(),
  objective: objectiveShape.optional(),
};
const rowShape = z.strictObject({
  items: z.array(wholeNumber),
  sizes: z.array(numeric),
  capacity: numeric.optional(),
  name: identifier.optional(),
});
const SHAPES = {
  knapsack: z.object({ ...common, sizes: z.array(numeric), capacity: numeric.optional() }),
  hypergraph: z.object({ ...common, edges: z.array(z.array(identifier)), vertexCount: wholeNumber.optional() }),
  packing: z.object({ ...common, rows: z.array(rowShape), n: wholeNumber.optional() }),
};
type Parsed<F extends keyof typeof SHAPES> = z.output<(typeof SHAPES)[F]>;

const amounts = (field: string, texts: readonly string[]): Rational[] =>
  texts.map((text, index) => amount(`${field}[${index}]`, text));

export function capacityOf(field: string, text: string | number | undefined): Rational {
  const capacity = text === undefined ? ONE : amount(field, String(text));
  if (!isPositive(capacity)) throw new InputError(`${field} is 0; it must be positive`);
  return capacity;
}

function checkLength(field: string, list: readonly unknown[] | undefined, wanted: number, noun = 'items'): void {
  if (list && list.length !== wanted) throw new InputError(`${field} has ${list.length} entries for ${wanted} ${noun}`);
}

function sourceRow({ items, sizes, capacity }: z.output<typeof rowShape>, row: number): SourceRow {
  checkLength(`rows[${row}].sizes`, sizes, items.length);
  const seen = new Set<number>();
  const twice = items.find((item) => seen.size === seen.add(item).size);
  if (twice !== undefined) throw new InputError(`rows[${row}].items lists item ${twice} twice`);
  return {
    items,
    sizes: amounts(`rows[${row}].sizes`, sizes),
    capacity: capacityOf(`rows[${row}].capacity`, capacity),
  };
}

function packingOf(
  { rows, n: given, x, names: itemNames }: Parsed<'packing'>,
  values: Rational[] | undefined,
  names: Names,
): Instance {
  const n = given ?? (x ?? values ?? itemNames)?.length ?? maximum(rows.map(({ items }) => maximum(items, -1) + 1));
  for (const [row, { items }] of rows.entries()) {
    if (maximum(items, -1) >= n)
      throw new InputError(`rows[${row}].items has item ${maximum(items)}, but there are ${n} items, counted from 0`);
  }
  const ownNames = rows.some(({ name }) => name !== undefined)
    ? rows.map(({ name }, row) => name ?? String(row))
    : undefined;
  return packingFrom('packing', n, rows.map(sourceRow), values, { ...names, rows: names.rows ?? ownNames });
}

/** Small integers are the vertices' own numbers. Other names, and sparse numbers, are numbered in order of use. */
function hypergraphOf(
  { edges, vertexCount = 0 }: Parsed<'hypergraph'>,
  notes: string[],
  values: Rational[] | undefined,
  names: Names,
): Instance {
  const all = edges.flat();
  const negative = edges.findIndex((edge) => edge.some((vertex) => /^-\d+$/.test(vertex)));
  if (negative >= 0) throw new InputError(`edges[${negative}] is [${edges[negative]}]; vertices count from 0`);
  const used = maximum(all.map(Number), -1) + 1;
  if (
    all.every((vertex) => /^(0|[1-9]\d*)$/.test(vertex)) &&
    (names.rows || used <= Math.max(vertexCount, 2 * all.length + 1000))
  ) {
    return hypergraphFrom(
      edges.map((edge) => edge.map(Number)),
      notes,
      Math.max(used, vertexCount),
      values,
      names,
    );
  }
  const vertices = new Numbering();
  const numbered = edges.map((edge) => edge.map((vertex) => vertices.of(vertex)));
  return hypergraphFrom(numbered, notes, 0, values, { ...names, rows: vertices.names });
}

/** A field that another family has, or that is nearly a known one, is a mistake. Others are remarks. */
function checkFields(document: object, family: keyof typeof SHAPES, notes: string[]): void {
  const known = Object.keys(SHAPES[family].shape);
  for (const key of Object.keys(document).filter((field) => !known.includes(field))) {
    const isForeign = key !== 'n' && FAMILIES.some((other) => key in SHAPES[other].shape);
    const hint = ['name', 'k', 'n'].includes(key)
      ? ''
      : didYouMean(
          key,
          known.filter((field) => !(field in document) && field.length > 1),
        );
    if (isForeign || hint) throw new InputError(`a ${family} instance has no field ${quote(key)}.${hint}`);
    notes.push(`the field ${quote(key)} is ignored`);
  }
}

export const pointFrom = (texts: readonly string[]): Rational[] => {
  const x = texts.map((text, item) => at(`x[${item}]`, () => parseRational(text)));
  checkDenominator('x', x);
  return x;
};

/** Our own format, or a counterexample file for the instance that it holds. */
export function readInstanceDocument(whole: unknown, notes: string[], options: ReadOptions): Content {
  const { instance: inner } = parseShape(z.object({ instance: z.looseObject({}).optional() }), whole);
  const document = inner ?? (whole as object);
  const familyShape = z.string().toLowerCase().pipe(z.enum(FAMILIES));
  const { format = INSTANCE_FORMAT } = parseShape(z.object({ format: common.format }), document);
  if (format !== INSTANCE_FORMAT)
    throw new InputError(`format is ${format}, but this version reads format ${INSTANCE_FORMAT}; upgrade crs-check`);
  const { family } = parseShape(z.object({ family: familyShape }), document);
  checkFields(document, family, notes);
  for (const list of Object.values(document)) if (Array.isArray(list)) checkLimit('rows', list.length);
  const parsed = parseShape(SHAPES[family], document);
  const values = parsed.values && amounts('values', parsed.values);
  const names = { items: parsed.names, rows: parsed.rowNames };
  if (options.capacity !== undefined && (!('sizes' in parsed) || parsed.capacity !== undefined)) {
    throw new InputError('--capacity does not apply: the file sets its own capacities');
  }
  const instance =
    'sizes' in parsed
      ? knapsackFrom(
          amounts('sizes', parsed.sizes),
          capacityOf('capacity', parsed.capacity ?? options.capacity),
          values,
          names,
        )
      : 'edges' in parsed
        ? hypergraphOf(parsed, notes, values, names)
        : packingOf(parsed, values, names);
  for (const field of ['values', 'x', 'names'] as const) checkLength(field, parsed[field], instance.n);
  checkLength('rowNames', parsed.rowNames, instance.rows.length, 'rows');
  return {
    instance,
    x: parsed.x && pointFrom(parsed.x),
    objective: parsed.objective && toObjective(parsed.objective, instance.n),
  };
}
