import { z } from 'zod';
import { maximum } from '../../core/math/arrays.js';
import { fromText, ONE, toText } from '../../core/math/rational.js';
import { createProblem, type Problem } from '../instances/problem.js';
import type { InstanceFile } from './file-fields.js';
import { familyNamed } from './registry.js';

/** A document has the first format whose readers would not misread it. */
export const FORMATS = [1, 2, 3] as const;
export type Format = (typeof FORMATS)[number];

export const READABLE_FORMATS = 'this version reads formats 1, 2 and 3';

type Fields = Readonly<Record<string, unknown>>;

/** Where vertices arrive, earlier releases deal each one's edges by their numbers, whatever `order` says. */
function ordersEdgesOfAVertex({ edges, vertexOrder, order }: Fields): boolean {
  if (!Array.isArray(edges) || !Array.isArray(vertexOrder) || !Array.isArray(order)) return false;
  const turnOf = new Map(vertexOrder.map((vertex, turn) => [vertex, turn]));
  const turns = order.map((edge) => maximum(edges[edge]?.map((end: number) => turnOf.get(end)) ?? [], -1));
  return order.some((edge, place) => turns[place] >= 0 && turns[place] === turns[place + 1] && edge > order[place + 1]);
}

/** A finding or a result on the property `value`, or the model of a bound on it or of a scheme whose x may lie outside P. */
const isAboutValue = ({ property, against, relaxation }: Fields): boolean =>
  property === 'value' || typeof against === 'string' || relaxation === 'none';

/** An intersection, or a model with a condition that an earlier verifier would not check. */
function isComposedOrNarrowed({ family, relaxation, domain }: Fields): boolean {
  if (family === 'intersection') return true;
  if (typeof family !== 'string' || typeof domain !== 'object' || domain === null) return false;
  return relaxation === 'integral' || ['tight', 'rank', 'sizes'].some((key) => key in domain);
}

/** What a release that reads only formats 1 and 2 would misread. Each is asked of every object in a document. */
const NEEDS_FORMAT_3: readonly ((part: Fields) => boolean)[] = [
  isAboutValue,
  ordersEdgesOfAVertex,
  isComposedOrNarrowed,
];

/** The format of a stored document: the latest that any part of it needs, at any depth. An instance states its own. */
export function formatFor(document: unknown): Format {
  if (typeof document !== 'object' || document === null) return 1;
  const part = document as Fields;
  if (NEEDS_FORMAT_3.some((needs) => needs(part))) return 3;
  if ('family' in part && 'x' in part) return FORMATS.find((format) => format === part.format) ?? 1;
  return Object.values(part).reduce<Format>((latest, inner) => Math.max(latest, formatFor(inner)) as Format, 1);
}

/** The document with the format that it needs, and at least the one that it has, so that an earlier release refuses what it would misread. */
export const withFormat = <Document extends { readonly format: number }>(document: Document): Document => ({
  ...document,
  format: Math.max(document.format, formatFor(document)),
});

export type { InstanceFile };

export function toInstanceFile(problem: Problem): InstanceFile {
  const { family, exactValues, names, order, batches, vertexOrder } = problem.instance;
  const law = problem.statedLaw?.map(({ active, chance }) => ({ active, chance: toText(chance) }));
  return withFormat({
    // A release that reads only format 1 would take the items to be independent.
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
  });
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
export const formatShape = z.literal(FORMATS, READABLE_FORMATS);
