import { exactRow, sizesOf } from '../instances/exact-rows.js';
import type { Family } from '../instances/model.js';
import { createInstance, vertexRows } from '../instances/packing-system.js';
import { createProblem, type Problem } from '../instances/problem.js';
import { range } from '../math/arrays.js';
import { fromText, ONE, toText } from '../math/rational.js';

export const INSTANCE_FORMAT = 1;

/** An instance file as the product writes it: exact numbers as strings, and every capacity 1. */
export interface InstanceFile {
  readonly format?: number;
  readonly family: Family;
  readonly sizes?: readonly string[];
  readonly edges?: readonly (readonly number[])[];
  /** Present when the last vertices lie in no edge. */
  readonly vertexCount?: number;
  readonly rows?: readonly { readonly items: readonly number[]; readonly sizes: readonly string[] }[];
  readonly values?: readonly string[];
  readonly x: readonly string[];
  readonly names?: readonly string[];
  readonly rowNames?: readonly string[];
}

function structureOf({ instance }: Problem): Partial<InstanceFile> {
  const { family, exact, columns } = instance;
  if (family === 'knapsack') return { sizes: sizesOf(exact[0]).map(toText) };
  if (family === 'packing')
    return { rows: exact.map((row) => ({ items: row.items, sizes: sizesOf(row).map(toText) })) };
  return {
    edges: columns.map(({ rows }) => rows),
    ...(exact.at(-1)?.items.length === 0 && { vertexCount: exact.length }),
  };
}

export function toInstanceFile(problem: Problem): InstanceFile {
  const { family, exactValues, names } = problem.instance;
  return {
    format: INSTANCE_FORMAT,
    family,
    ...structureOf(problem),
    ...(exactValues.some((value) => !value.equals(ONE)) && { values: exactValues.map(toText) }),
    x: problem.exactX.map(toText),
    ...(names.items && { names: names.items }),
    ...(names.rows && { rowNames: names.rows }),
  };
}

/** The inverse of `toInstanceFile`, for what the product wrote itself. Users' files go through the readers. */
export function fromInstanceFile({
  family,
  sizes,
  edges,
  vertexCount,
  rows,
  values,
  x,
  names,
  rowNames,
}: InstanceFile): Problem {
  const n = x.length;
  const written = rows ?? [{ items: range(n), sizes: sizes ?? [] }];
  const exact = edges
    ? vertexRows(edges, vertexCount)
    : written.map((row) => exactRow(row.items, row.sizes.map(fromText)));
  const instance = createInstance({
    family,
    n,
    exact,
    exactValues: values?.map(fromText),
    names: { items: names, rows: rowNames },
  });
  return createProblem(instance, x.map(fromText));
}
