import { z } from 'zod';
import { fromText, ONE, toText } from '../../core/math/rational.js';
import { createProblem, type Problem } from '../instances/problem.js';
import type { InstanceFile } from './file-fields.js';
import { familyNamed } from './registry.js';

/** Format 2 has `batches`, `vertexOrder` or `law`. A release that reads only 1 would take its items to be independent. */
export const FORMATS = [1, 2] as const;
export type Format = (typeof FORMATS)[number];

/** The format of a stored document: 2 if it holds, at any depth, an instance of that format. */
export function formatFor(document: unknown): Format {
  if (typeof document !== 'object' || document === null) return 1;
  if ('family' in document && 'x' in document) return 'format' in document && document.format === 2 ? 2 : 1;
  return Object.values(document).some((part) => formatFor(part) === 2) ? 2 : 1;
}

export type { InstanceFile };

export function toInstanceFile(problem: Problem): InstanceFile {
  const { family, exactValues, names, order, batches, vertexOrder } = problem.instance;
  const law = problem.statedLaw?.map(({ active, chance }) => ({ active, chance: toText(chance) }));
  return {
    format: batches || law ? 2 : 1,
    family,
    ...familyNamed(family).json.write(problem.instance),
    ...(exactValues.some((value) => !value.equals(ONE)) && { values: exactValues.map(toText) }),
    x: problem.exactX.map(toText),
    ...(names.items && { names: names.items }),
    ...(names.rows && { rowNames: names.rows }),
    ...(order && { order }),
    ...(vertexOrder ? { vertexOrder } : batches && { batches: batches.filter(({ length }) => length > 1) }),
    ...(law && { law }),
  };
}

/** The inverse of `toInstanceFile`, for what the product wrote itself. Users' files go through the readers. */
export function fromInstanceFile(file: InstanceFile): Problem {
  const { family, values, x, names, rowNames, order, batches, vertexOrder, law } = file;
  const attributes = {
    exactValues: values?.map(fromText),
    names: { items: names, rows: rowNames },
    order,
    batches,
    vertexOrder,
  };
  const problem = createProblem(familyNamed(family).json.restore(file, attributes), x.map(fromText));
  return law
    ? { ...problem, statedLaw: law.map(({ active, chance }) => ({ active, chance: fromText(chance) })) }
    : problem;
}

/** For the shape of a stored document. */
export const formatShape = z.literal(FORMATS, `this version reads formats ${FORMATS.join(' and ')}`);
