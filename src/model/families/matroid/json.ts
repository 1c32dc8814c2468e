import { z } from 'zod';
import { at, InputError, quote } from '../../../core/errors.js';
import { ascending, maximum, range, sum } from '../../../core/math/arrays.js';
import { parseRational } from '../../../core/math/rational.js';
import type { Instance, Label, Matroid, MatroidDefinition } from '../../instances/model.js';
import { MATROID_KINDS } from '../../instances/model.js';
import { setText } from '../common/wording.js';
import type { JsonContext, JsonForm } from '../family.js';
import { identifier, numeric, wholeNumber } from '../input/json-text.js';
import { checkLimit } from '../input/limits.js';
import { needMemory } from '../input/memory.js';
import { checkDenominator, some } from '../input/source.js';
import { distinctCount, itemCount, MOST_DISTINCT_ITEMS } from './definition.js';
import { graphic } from './kinds/graphic.js';
import { forestOf, laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { LARGEST_PRIME, leastFactor } from './kinds/prime-field.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';
import { rowsAtHand } from './polytope.js';
import { definitionIn, fieldsOf } from './stored.js';
import { matroid } from './view.js';

/** 1 and "1" are one label. */
const label = identifier.transform((text): Label => (/^(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text));

const shape = z.object({
  uniform: z.strictObject({ n: wholeNumber, rank: wholeNumber }).optional(),
  laminar: z.array(z.strictObject({ items: z.array(wholeNumber), capacity: wholeNumber })).optional(),
  graphic: z.array(z.array(label)).optional(),
  transversal: z.array(z.array(label)).optional(),
  linear: z.strictObject({ prime: wholeNumber, vectors: z.array(z.array(numeric)) }).optional(),
  n: wholeNumber.optional(),
});

type Fields = z.output<typeof shape>;
type Field<Key extends keyof Fields> = NonNullable<Fields[Key]>;

const checkEntries = (lists: readonly { readonly length: number }[]): void =>
  checkLimit('nonZeros', sum(lists.map(({ length }) => length)));

function readUniform({ n, rank }: Field<'uniform'>): MatroidDefinition {
  if (rank > n) throw new InputError(`uniform.rank is ${rank}, but there are only ${n} items; it can be at most ${n}`);
  return uniform(n, rank);
}

function readLaminar(given: Field<'laminar'>, count?: number): MatroidDefinition {
  checkEntries(given.map(({ items }) => items));
  const n = count ?? maximum(given.map(({ items }) => maximum(items, -1) + 1));
  checkLimit('items', n);
  const sets = given.map(({ items: listed, capacity }, set) => {
    const items = listed.toSorted(ascending);
    const twice = items.find((item, position) => item === items[position + 1]);
    if (twice !== undefined) throw new InputError(`laminar[${set}].items lists item ${twice} twice`);
    if (maximum(items, -1) >= n)
      throw new InputError(`laminar[${set}].items has item ${items.at(-1)}, but there are ${n} items, counted from 0`);
    return { items, capacity: Math.min(capacity, Number.MAX_SAFE_INTEGER) };
  });
  const definition = laminar(n, sets);
  const crossing = forestOf(definition).crossing?.toSorted(ascending);
  if (!crossing) return definition;
  const [one, other] = crossing.map((set) => `laminar[${set}] = ${setText(sets[set].items)}`);
  throw new InputError(
    `the sets are not laminar: ${one} and ${other} meet, and neither holds the other; nest or separate them, or give them as rows of the packing family`,
  );
}

function readGraphic(edges: Field<'graphic'>): MatroidDefinition {
  const odd = edges.findIndex(({ length }) => length !== 2);
  if (odd < 0) return graphic(edges);
  throw new InputError(`graphic[${odd}] is ${quote(edges[odd])}; an edge has two ends, which are the same for a loop`);
}

function readTransversal(slots: Field<'transversal'>, { notes, names }: JsonContext): MatroidDefinition {
  checkEntries(slots);
  const distinct = slots.map((list) => [...new Set(list)]);
  const repeating = range(slots.length).filter((item) => distinct[item].length < slots[item].length);
  if (repeating.length > 0)
    notes.push(`${some('item', repeating, names.items)}: a slot is listed twice, and counts once`);
  return transversal(distinct);
}

function residueOf(text: string, prime: bigint): number {
  const { s: sign, n: size, d: denominator } = parseRational(text);
  if (denominator !== 1n) throw new InputError(`${text} is not an integer; scale the vector until its entries are`);
  return Number((((sign * size) % prime) + prime) % prime);
}

function readLinear({ prime, vectors }: Field<'linear'>): MatroidDefinition {
  if (prime > LARGEST_PRIME)
    throw new InputError(`linear.prime is ${prime}, past the limit of ${LARGEST_PRIME}, which is itself a prime`);
  if (prime < 2 || leastFactor(prime) < prime) {
    const why = prime < 2 ? '' : ` (${leastFactor(prime)} divides it)`;
    throw new InputError(`linear.prime is ${prime}, which is not prime${why}; give a prime such as 2, 3 or 5`);
  }
  checkEntries(vectors);
  const odd = vectors.findIndex(({ length }) => length !== vectors[0].length);
  if (odd >= 0) {
    throw new InputError(
      `linear.vectors[${odd}] has ${vectors[odd].length} entries, but linear.vectors[0] has ${vectors[0].length}; give one vector an item, all of one length`,
    );
  }
  const residues = vectors.map((vector, item) =>
    vector.map((text, place) => at(`linear.vectors[${item}][${place}]`, () => residueOf(text, BigInt(prime)))),
  );
  return linear(prime, residues);
}

function readDefinition(fields: Fields, context: JsonContext): MatroidDefinition {
  const given = MATROID_KINDS.filter((kind) => fields[kind]);
  if (given.length === 1) {
    if (fields.uniform) return readUniform(fields.uniform);
    if (fields.laminar) return readLaminar(fields.laminar, fields.n ?? context.itemCount);
    if (fields.graphic) return readGraphic(fields.graphic);
    if (fields.transversal) return readTransversal(fields.transversal, context);
    if (fields.linear) return readLinear(fields.linear);
  }
  throw new InputError(
    `a matroid needs exactly one of the fields ${MATROID_KINDS.join(', ')}; this one has ${given.join(' and ') || 'none'}`,
  );
}

/** What a command holds at once: the instance, its x, a scheme's copy of both, and the laws of a built-in scheme. */
const BYTES = { item: 1000, row: 1000, entry: 150 };

function matroidOf(fields: Fields, context: JsonContext): Instance {
  const { values, names } = context;
  if (names.rows)
    throw new InputError('a matroid has no field "rowNames": its rows follow from its rank; leave it out');
  const definition = readDefinition(fields, context);
  const n = itemCount(definition);
  if (fields.n !== undefined && fields.n !== n)
    throw new InputError(`n is ${fields.n}, but ${definition.kind} has ${n} items; leave n out`);
  checkLimit('items', n);
  checkDenominator('the values', values ?? []);
  const distinct = distinctCount(definition);
  if (distinct > MOST_DISTINCT_ITEMS) {
    throw new InputError(
      `${definition.kind}: ${distinct} items, not counting loops and copies, is past the limit of ${MOST_DISTINCT_ITEMS} for a graphic, transversal or linear matroid; delete some, or give it as a uniform or laminar one, which may have any size`,
    );
  }
  const rows = rowsAtHand(definition).map(({ items }) => items);
  checkEntries(rows);
  needMemory(BYTES.item * n + BYTES.row * rows.length + BYTES.entry * sum(rows.map(({ length }) => length)));
  return matroid(definition, { exactValues: values, names });
}

export const matroidJson: JsonForm<Fields> = {
  shape,
  read: matroidOf,
  write: (instance) => fieldsOf((instance as Matroid).definition),
  restore: (file, attributes) => matroid(definitionIn(file), attributes),
};
