import { z } from 'zod';
import { at, InputError, quote } from '../../../core/errors.js';
import { parseShape } from '../../../core/shape.js';
import { didYouMean } from '../../../core/suggest.js';
import type { Instance, SingleFamily } from '../../instances/model.js';
import type { JsonContext, JsonForm } from '../family.js';
import type { ConstraintFile, InstanceFile } from '../file-fields.js';
import { familyOfPart, SINGLE_FAMILIES } from '../single-families.js';
import { intersection } from './view.js';

export const MOST_CONSTRAINTS = 16;

const shape = z.object({
  constraints: z
    .array(z.looseObject({}))
    .min(2, 'expected two constraints or more')
    .max(MOST_CONSTRAINTS, `expected at most ${MOST_CONSTRAINTS} constraints; give the rest as rows of a packing`),
});

/** What belongs to the items, and so to the whole. */
const SHARED = ['x', 'values', 'names', 'order', 'batches', 'vertexOrder', 'law', 'objective', 'format'];

function familyOf(fields: object): SingleFamily {
  const names = Object.keys(SINGLE_FAMILIES) as SingleFamily[];
  const { family } = parseShape(z.object({ family: z.string().toLowerCase().pipe(z.enum(names)) }), fields);
  const known = ['family', 'name', ...Object.keys(SINGLE_FAMILIES[family].json.shape.shape)];
  const stray = Object.keys(fields).find((key) => !known.includes(key));
  if (stray === undefined) return family;
  const hint = SHARED.includes(stray) ? ' It belongs at the top, beside "constraints".' : didYouMean(stray, known);
  throw new InputError(`a ${family} constraint has no field ${quote(stray)}.${hint}`);
}

function readConstraint(
  fields: object,
  place: number,
  { itemCount, notes }: Pick<JsonContext, 'itemCount' | 'notes'>,
): Instance {
  const own: string[] = [];
  const constraint = at(`constraints[${place}]`, () => {
    const { json } = SINGLE_FAMILIES[familyOf(fields)];
    return json.read(parseShape(json.shape, fields), { names: {}, itemCount, notes: own });
  });
  notes.push(...own.map((note) => `constraints[${place}]: ${note}`));
  return constraint;
}

function intersectionOf({ constraints: given }: z.output<typeof shape>, context: JsonContext): Instance {
  const { values, names, itemCount } = context;
  if (names.rows) throw new InputError('an intersection has no field "rowNames"; leave it out');
  const first = given.map((fields, place) => readConstraint(fields, place, context));
  // Sets and rows need not name the last items, so without x their count comes from the other constraints.
  const n = itemCount ?? Math.max(...first.map((constraint) => constraint.n));
  const constraints = first.map((constraint, place) =>
    constraint.n < n ? readConstraint(given[place], place, { itemCount: n, notes: [] }) : constraint,
  );
  const odd = constraints.findIndex((constraint) => constraint.n !== constraints[0].n);
  if (odd >= 0)
    throw new InputError(
      `constraints[${odd}] has ${constraints[odd].n} items, but constraints[0] has ${constraints[0].n}; every constraint is on the same items`,
    );
  return intersection(constraints, { exactValues: values, names });
}

/** Each constraint as a file of its own, with the whole's x. */
export const constraintFiles = ({ constraints = [], x }: InstanceFile): InstanceFile[] =>
  constraints.map((constraint) => ({ ...constraint, x }));

export const intersectionJson: JsonForm<z.output<typeof shape>> = {
  shape,
  read: intersectionOf,
  write: ({ constraints = [] }) => ({
    constraints: constraints.map(
      (part): ConstraintFile => ({ family: part.family, ...familyOfPart(part).json.write(part) }),
    ),
  }),
  restore: (file, attributes) =>
    intersection(
      constraintFiles(file).map((own) => familyOfPart(own).json.restore(own, {})),
      attributes,
    ),
};
