import { InputError, quote } from '../../core/errors.js';
import { eachLine, isCount, type Line, LineError, onLine } from '../../model/families/input/lines.js';
import { needMemory } from '../../model/families/input/memory.js';
import { amount } from '../../model/families/input/numbers.js';
import type { Reader } from '../../model/families/input/source.js';
import { type Fit, type Layout, layoutOf, succeeds, tokenCount } from '../layout.js';
import { checkEdgeCount, type Edge, graphCounts, graphFrom, vertexUpTo } from './edges.js';

interface Shape {
  readonly n: number;
  readonly m: number;
  /** How many numbers about the vertex itself lead its line. */
  readonly lead: number;
  /** How many numbers each neighbour takes. */
  readonly stride: number;
}

function shapeOf(header: Line): Shape {
  const [vertices, edges, code = '0', weights = '1', ...rest] = header.tokens;
  if (edges === undefined || !/^[01]{1,3}$/.test(code) || !isCount(weights) || rest.length > 0) {
    const found = quote(header.tokens.join(' '));
    throw new LineError(header.number, `expected "vertices edges" and perhaps a code such as 011, not ${found}`);
  }
  const [n, m] = graphCounts(header, vertices, edges);
  const [sizes, vertexWeights, edgeWeights] = [...code.padStart(3, '0')].map(Number);
  return { n, m, lead: sizes + vertexWeights * Number(weights), stride: 1 + edgeWeights };
}

/** The vertex of each line. A vertex with no neighbours has an empty line, which a comment is not. */
function verticesOf({ original, header, body }: Layout, n: number): number[] {
  if (body.length >= n) return body.map((_, place) => place + 1);
  const vertices: number[] = [];
  let vertex = 0;
  for (const [content, number] of eachLine(original)) {
    if (number === body[vertices.length]?.number) vertices.push(++vertex);
    else if (number > header.number && content.trim() === '') vertex++;
  }
  return vertices;
}

/** Each edge once. It must stand on the lines of both its ends, and with one weight if `weighs`. */
function edgesIn(layout: Layout, { n, m, lead, stride }: Shape, weighs: boolean): Edge[] {
  const vertices = verticesOf(layout, n);
  const edges: Edge[] = [];
  const unanswered = new Map<number, (Edge & { line: number })[]>();
  const lacking = (from: number, to: number): string => `vertex ${from} lists ${to}, but ${to} does not list ${from}`;
  layout.body.forEach(({ number, tokens }, place) => {
    onLine(number, () => {
      const vertex = vertices[place];
      if (vertex > n) throw new InputError(`the header promises ${n} vertices, and this line is past them`);
      if (tokens.length < lead || (tokens.length - lead) % stride !== 0)
        throw new InputError(`the line of vertex ${vertex} lacks a weight`);
      for (let position = lead; position < tokens.length; position += stride) {
        const other = vertexUpTo(n, tokens[position]);
        if (other === vertex) throw new InputError(`vertex ${vertex} lists itself`);
        const pair = Math.min(vertex, other) * (n + 1) + Math.max(vertex, other);
        const weight = weighs && stride === 2 ? amount('weight', tokens[position + 1]) : undefined;
        const waiting = unanswered.get(pair) ?? [];
        if (other < vertex) {
          if (waiting.length === 0) throw new InputError(lacking(vertex, other));
          const mirror = waiting.findLastIndex((edge) => !weight || edge.weight?.equals(weight));
          if (mirror < 0) {
            const first = `${waiting[0].weight} on line ${waiting[0].line}`;
            throw new InputError(`the edge from ${other} to ${vertex} has the weight ${weight} here, but ${first}`);
          }
          waiting.splice(mirror, 1);
          if (waiting.length === 0) unanswered.delete(pair);
          continue;
        }
        needMemory(500);
        const edge = { ends: [String(vertex), String(other)], weight, line: number };
        unanswered.set(pair, waiting);
        waiting.push(edge);
        edges.push(edge);
        if (edges.length > m) throw new InputError(`the header promises ${m} edges, and this line has more`);
      }
    });
  });
  for (const [pair, [{ line }]] of unanswered)
    throw new LineError(line, lacking(Math.floor(pair / (n + 1)), pair % (n + 1)));
  checkEdgeCount(layout.header, m, edges.length);
  return edges;
}

export function metisFit(layout: Layout): Fit {
  if (!succeeds(() => shapeOf(layout.header))) return undefined;
  const shape = shapeOf(layout.header);
  const { n, m, lead, stride } = shape;
  if (m === 0 || layout.body.length > n || tokenCount(layout.body) !== n * lead + 2 * m * stride) return undefined;
  return succeeds(() => edgesIn(layout, shape, false)) ? 'agrees' : undefined;
}

/** METIS: `vertices edges [code [weights]]`, then a line for each vertex with its neighbours, from 1. */
export const readMetis: Reader = (text, notes, _, original) => {
  const layout = layoutOf(text, original);
  const shape = shapeOf(layout.header);
  if (shape.lead > 0) notes.push('the vertex weights are ignored: every vertex has capacity 1');
  return graphFrom(edgesIn(layout, shape, true), notes);
};
