import { InputError, quote } from '../../errors.js';
import { isCount, type Line, LineError, onLine } from '../../families/input/lines.js';
import { amount } from '../../families/input/numbers.js';
import type { Reader } from '../../families/input/source.js';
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
function verticesOf({ text, header, body }: Layout, n: number): number[] {
  if (body.length >= n) return body.map((_, place) => place + 1);
  const lines = text.split('\n', body.at(-1)?.number ?? 0);
  let [line, vertex] = [header.number, 0];
  return body.map(({ number }) => {
    for (; line < number; line++) if (!/^\s*[%#]/.test(lines[line])) vertex++;
    return vertex;
  });
}

/** Each edge once. It must stand on the lines of both its ends. */
function edgesIn(layout: Layout, { n, m, lead, stride }: Shape): Edge[] {
  const vertices = verticesOf(layout, n);
  const edges: Edge[] = [];
  const unanswered = new Map<number, number[]>();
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
        if (other < vertex) {
          if (unanswered.get(pair)?.pop() === undefined) throw new InputError(lacking(vertex, other));
          continue;
        }
        const waiting = unanswered.get(pair) ?? [];
        unanswered.set(pair, waiting);
        waiting.push(number);
        const weight = stride === 2 ? amount('weight', tokens[position + 1]) : undefined;
        edges.push({ ends: [String(vertex), String(other)], weight });
        if (edges.length > m) throw new InputError(`the header promises ${m} edges, and this line has more`);
      }
    });
  });
  for (const [pair, [line]] of unanswered)
    if (line !== undefined) throw new LineError(line, lacking(Math.floor(pair / (n + 1)), pair % (n + 1)));
  checkEdgeCount(layout.header, m, edges.length);
  return edges;
}

export function metisFit(layout: Layout): Fit {
  if (!succeeds(() => shapeOf(layout.header))) return undefined;
  const shape = shapeOf(layout.header);
  const { n, m, lead, stride } = shape;
  if (m === 0 || layout.body.length > n || tokenCount(layout.body) !== n * lead + 2 * m * stride) return undefined;
  return succeeds(() => edgesIn(layout, shape)) ? 'agrees' : undefined;
}

/** METIS: `vertices edges [code [weights]]`, then a line for each vertex with its neighbours, from 1. */
export const readMetis: Reader = (text, notes) => {
  const layout = layoutOf(text);
  const shape = shapeOf(layout.header);
  if (shape.lead > 0) notes.push('the vertex weights are ignored: every vertex has capacity 1');
  return graphFrom(edgesIn(layout, shape), notes);
};
