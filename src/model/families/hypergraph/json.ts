import { z } from 'zod';
import { InputError } from '../../../core/errors.js';
import { maximum, range, sum } from '../../../core/math/arrays.js';
import type { Rational } from '../../../core/math/rational.js';
import type { Instance, Names } from '../../instances/model.js';
import type { JsonContext, JsonForm } from '../family.js';
import { identifier, wholeNumber } from '../input/json-text.js';
import { checkSize } from '../input/limits.js';
import { needMemory } from '../input/memory.js';
import { checkDenominator, Numbering, some } from '../input/source.js';
import { withCapacities } from './capacities.js';
import { HypergraphView, vertexRows } from './view.js';

export function hypergraphFrom(
  edges: readonly (readonly number[])[],
  notes: string[],
  vertexCount: number,
  values?: readonly Rational[],
  names: Names = {},
): Instance {
  const rowCount = maximum(
    edges.map((edge) => maximum(edge, -1) + 1),
    vertexCount,
  );
  checkSize(edges.length, rowCount, sum(edges.map(({ length }) => length)));
  checkDenominator('the values', values ?? []);
  const distinct = edges.map((edge) => [...new Set(edge)]);
  const repeating = range(edges.length).filter((edge) => distinct[edge].length < edges[edge].length);
  if (repeating.length > 0)
    notes.push(`${some('edge', repeating, names.items)}: a vertex is listed twice, and counts once`);
  return new HypergraphView({
    n: edges.length,
    exact: vertexRows(distinct, vertexCount),
    exactValues: values,
    names,
  });
}

const shape = z.object({
  edges: z.array(z.array(identifier)),
  vertexCount: wholeNumber.optional(),
  /** One number for every vertex, a list by number, or an object by name. */
  capacities: z.unknown().optional(),
});

/** Small integers are the vertices' own numbers. Other names, and sparse numbers, are numbered in order of use. */
function hypergraphOf(
  { edges, vertexCount = 0 }: z.output<typeof shape>,
  { notes, values, names }: JsonContext,
): Instance {
  needMemory(30 * sum(edges.map(({ length }) => length + 2)));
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

export const hypergraphJson: JsonForm<z.output<typeof shape>> = {
  shape,
  read: (fields, context) => withCapacities(hypergraphOf(fields, context), fields.capacities),
  write: ({ columns, exact }) => ({
    edges: columns.map(({ rows }) => rows),
    ...(exact.at(-1)?.items.length === 0 && { vertexCount: exact.length }),
  }),
  restore: ({ edges = [], vertexCount }, attributes) =>
    new HypergraphView({ n: edges.length, exact: vertexRows(edges, vertexCount), ...attributes }),
};
