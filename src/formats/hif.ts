import { z } from 'zod';
import { ONE, type Rational } from '../core/math/rational.js';
import { parseShape } from '../core/shape.js';
import { hypergraphFrom } from '../model/families/hypergraph/json.js';
import { identifier, spelledNumber } from '../model/families/input/json-text.js';
import { needMemory } from '../model/families/input/memory.js';
import { amount } from '../model/families/input/numbers.js';
import { type Content, Numbering } from '../model/families/input/source.js';
import { refuseLimits, refuseSizes } from './unused-fields.js';

const extras = { weight: spelledNumber.optional(), attrs: z.looseObject({}).optional() };

/** The Hypergraph Interchange Format of Coll et al. */
const hifShape = z.strictObject({
  'network-type': z.enum(['undirected', 'directed', 'asc']).optional(),
  metadata: z.looseObject({}).optional(),
  incidences: z.array(
    z.strictObject({ edge: identifier, node: identifier, direction: z.enum(['head', 'tail']).optional(), ...extras }),
  ),
  nodes: z.array(z.strictObject({ node: identifier, ...extras })).optional(),
  edges: z.array(z.strictObject({ edge: identifier, ...extras })).optional(),
});

export const looksLikeHif = (document: unknown): boolean =>
  typeof document === 'object' &&
  document !== null &&
  !('family' in document) &&
  ['incidences', 'network-type', 'nodes', 'metadata'].some((key) => key in document);

export function readHifDocument(document: unknown, notes: string[]): Content {
  const { incidences, nodes = [], edges = [], metadata, 'network-type': type } = parseShape(hifShape, document);
  refuseLimits('metadata.', metadata);
  for (const [index, { attrs }] of nodes.entries()) refuseLimits(`nodes[${index}].attrs.`, attrs);
  for (const [index, { attrs }] of edges.entries()) refuseSizes(`edges[${index}].attrs.`, attrs);
  for (const [index, { attrs }] of incidences.entries()) refuseSizes(`incidences[${index}].attrs.`, attrs);
  const [edgeNumbers, nodeNumbers] = [new Numbering(), new Numbering()];
  const weights: Rational[] = [];
  for (const [index, { edge, weight }] of edges.entries()) {
    const item = edgeNumbers.of(edge);
    if (weight !== undefined) weights[item] = amount(`edges[${index}].weight`, weight);
  }
  for (const { node } of nodes) nodeNumbers.of(node);
  if (edgeNumbers.names.length < edges.length)
    notes.push('an edge is declared twice, and counts once, with its last weight');
  const members: number[][] = [];
  for (const { edge, node } of incidences) {
    const item = edgeNumbers.of(edge);
    needMemory(200);
    members[item] ??= [];
    members[item].push(nodeNumbers.of(node));
  }
  if (type === 'directed') notes.push('directions are ignored: an edge holds its head and its tail');
  if (type === 'asc') notes.push('only the listed faces of the complex are edges');
  if ([...incidences, ...nodes].some(({ weight }) => weight !== undefined && Number(weight) !== 1))
    notes.push('the weights of nodes and incidences are ignored');
  if (edges.some(({ weight, attrs }) => weight === undefined && attrs && 'weight' in attrs))
    notes.push('a weight within an edge\'s "attrs" is ignored; its value is its own "weight", or 1');
  const [items, rows] = [edgeNumbers.names, nodeNumbers.names];
  return {
    instance: hypergraphFrom(
      items.map((_, item) => members[item] ?? []),
      notes,
      rows.length,
      items.map((_, item) => weights[item] ?? ONE),
      { items, rows },
    ),
  };
}
