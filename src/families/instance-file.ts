import { createProblem, type Problem } from '../instances/problem.js';
import { fromText, ONE, toText } from '../math/rational.js';
import type { InstanceFile } from './file-fields.js';
import { familyNamed } from './registry.js';

export const INSTANCE_FORMAT = 1;

export type { InstanceFile };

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
