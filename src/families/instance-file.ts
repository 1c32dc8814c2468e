import type { CappedSet, Family, Label } from '../instances/model.js';
import { createProblem, type Problem } from '../instances/problem.js';
import { fromText, ONE, toText } from '../math/rational.js';
import { familyNamed } from './registry.js';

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
  /** A matroid has one of these five. */
  readonly uniform?: { readonly n: number; readonly rank: number };
  readonly laminar?: readonly CappedSet[];
  readonly graphic?: readonly (readonly Label[])[];
  readonly transversal?: readonly (readonly Label[])[];
  readonly linear?: { readonly prime: number; readonly vectors: readonly (readonly number[])[] };
  readonly values?: readonly string[];
  readonly x: readonly string[];
  readonly names?: readonly string[];
  readonly rowNames?: readonly string[];
  /** The order of arrival, for an online scheme. */
  readonly order?: readonly number[];
}

export function toInstanceFile(problem: Problem): InstanceFile {
  const { family, exactValues, names, order } = problem.instance;
  return {
    format: INSTANCE_FORMAT,
    family,
    ...familyNamed(family).json.write(problem.instance),
    ...(exactValues.some((value) => !value.equals(ONE)) && { values: exactValues.map(toText) }),
    x: problem.exactX.map(toText),
    ...(names.items && { names: names.items }),
    ...(names.rows && { rowNames: names.rows }),
    ...(order && { order }),
  };
}

/** The inverse of `toInstanceFile`, for what the product wrote itself. Users' files go through the readers. */
export function fromInstanceFile(file: InstanceFile): Problem {
  const { family, values, x, names, rowNames, order } = file;
  const attributes = { exactValues: values?.map(fromText), names: { items: names, rows: rowNames }, order };
  return createProblem(familyNamed(family).json.restore(file, attributes), x.map(fromText));
}
