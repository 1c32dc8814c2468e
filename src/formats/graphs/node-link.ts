import { z } from 'zod';
import { at, InputError, quote } from '../../core/errors.js';
import { parseShape } from '../../core/shape.js';
import { numeric } from '../../model/families/input/json-text.js';
import { checkLimit } from '../../model/families/input/limits.js';
import { needMemory } from '../../model/families/input/memory.js';
import { amount } from '../../model/families/input/numbers.js';
import type { Content, ReadOptions } from '../../model/families/input/source.js';
import { conversion } from '../foreign.js';
import { passOver, refuseLimits, refuseSizes } from '../unused-fields.js';
import { type Edge, graphFrom, noteNoValues, valueAttribute } from './edges.js';

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const listShape = z.array(z.custom<Fields>(isFields, 'expected an object')).optional();
/** networkx calls the edges "links" before version 3.6. */
const graphShape = z.object({ directed: z.boolean().optional(), nodes: listShape, links: listShape, edges: listShape });

/** Python reads a tuple back as a list, which cannot be a node. */
const WITH_TUPLES =
  "json.load(open(f), object_hook=lambda o: {k: str(v) if k in ('id', 'value', 'source', 'target') else v for k, v in o.items()})";

/** Whether a document is one of networkx's. Its other layouts are refused by name. */
export function looksLikeNodeLink(document: unknown): boolean {
  if (!isFields(document) || 'family' in document || 'incidences' in document) return false;
  if ('adjacency' in document || 'elements' in document)
    throw new InputError(
      `this is networkx's adjacency or Cytoscape JSON, which is not read; ${conversion(`nx.${'adjacency' in document ? 'adjacency' : 'cytoscape'}_graph(${WITH_TUPLES})`)}`,
    );
  const [first] = Array.isArray(document.edges) ? document.edges : [];
  return 'links' in document || 'multigraph' in document || (isFields(first) && 'source' in first);
}

/** A vertex is a string, a number, or a list, as which Python writes a tuple. */
function nameOf(place: string, id: unknown): string {
  if (Array.isArray(id))
    return `(${id.map((part) => JSON.stringify(nameOf(place, part))).join(', ')})`.replace(/"(\d+)"/g, '$1');
  if (typeof id === 'boolean' || numeric.safeParse(id).success) return String(id).normalize();
  throw new InputError(`${place} is ${id === undefined ? 'missing' : quote(id)}: expected the id of a node`);
}

/** networkx's `node_link_data`: `nodes`, and `edges` or `links`, each with a `source`, a `target` and its attributes. */
export function readNodeLinkDocument(document: unknown, notes: string[], options: ReadOptions): Content {
  const { directed, nodes = [], links, edges = links } = parseShape(graphShape, document);
  if (!edges || (links && links !== edges))
    throw new InputError('expected one list of edges, as "edges" or as "links"');
  checkLimit('items', edges.length);
  for (const [key, value] of Object.entries(document as Fields)) {
    if (key === 'graph') refuseLimits('graph.', isFields(value) ? value : {});
    else if (key !== 'multigraph' && !Object.hasOwn(graphShape.shape, key)) passOver(key, value, notes);
  }
  for (const [index, node] of nodes.entries()) refuseLimits(`nodes[${index}].`, node);
  const [field, attribute] = [links ? 'links' : 'edges', valueAttribute(options)];
  // Python tells 1 from "1", so where both are nodes the string keeps its quotes.
  const numbers = new Set(nodes.flatMap(({ id }) => (typeof id === 'number' ? [String(id)] : [])));
  const twins = new Set(nodes.flatMap(({ id }) => (typeof id === 'string' && numbers.has(id) ? [id] : [])));
  const attributes = new Set<string>();
  const read = edges.map((edge, index): Edge => {
    needMemory(300);
    const place = `${field}[${index}]`;
    refuseSizes(`${place}.`, edge, attribute);
    for (const name of Object.keys(edge)) if (!['source', 'target', 'key'].includes(name)) attributes.add(name);
    const ends = ['source', 'target'].map((end) => {
      const id = edge[end];
      return typeof id === 'string' && twins.has(id) ? quote(id) : nameOf(`${place}.${end}`, id);
    });
    if (!Object.hasOwn(edge, attribute)) return { ends };
    const weight = at(`${place}.${attribute}`, () => parseShape(numeric, edge[attribute]));
    // An attribute that came from Graphviz keeps its quotes.
    return { ends, weight: amount(`${place}.${attribute}`, weight.replace(/^"(.*)"$/, '$1')) };
  });
  if (!attributes.has(attribute)) noteNoValues(attributes, options, notes);
  if (directed) notes.push('directions are ignored');
  return graphFrom(read, notes, options.bipartite);
}
