import { InputError, quote } from '../../core/errors.js';
import { isCount, type Line, LineError } from '../../model/families/input/lines.js';
import type { Reader } from '../../model/families/input/source.js';
import { allOfWidth, type Fit, type Layout, layoutOf } from '../layout.js';
import { checkEdgeCount, edgesOf, graphCounts, graphFrom } from './edges.js';

/** With fewer edges, a count that is wrong, or stands alone, is likelier an edge. */
const TELLING_EDGES = 3;

interface Counts {
  readonly vertices?: string;
  readonly edges?: string;
  readonly lines: readonly Line[];
}

/** The layout without a last line such as `-1 -1 -1` or `0 0`, if the counts agree once that is gone. */
function withoutEndMark(layout: Layout): Layout {
  const last = layout.body.at(-1)?.tokens.join(' ') ?? '';
  if (!/^(-1( -1){0,2}|0( 0){0,2}|end|eof)$/i.test(last)) return layout;
  const shorter = { ...layout, body: layout.body.slice(0, -1) };
  const [whole, counts] = [countsOf(layout), countsOf(shorter)];
  const agrees = (found: Counts | undefined): boolean => Number(found?.edges) === found?.lines.length;
  const isLoop = last[0] === '0' && agrees(whole) && whole?.edges === layout.header.tokens.at(-1);
  return agrees(counts) && !isLoop ? shorter : layout;
}

/** `vertices edges` on one line or on two, `edges vertices`, `vertices vertices edges`, or one count alone. */
function countsOf({ header, body }: Layout): Counts | undefined {
  const isSplit = body.length > 0 && allOfWidth([header, body[0]], 1);
  const [tokens, lines] = isSplit ? [[...header.tokens, ...body[0].tokens], body.slice(1)] : [header.tokens, body];
  if (!tokens.every(isCount)) return undefined;
  const [first, second, third] = tokens;
  const countsLines = (token: string): boolean => Number(token) === lines.length;
  if (tokens.length === 1) return countsLines(first) ? { edges: first, lines } : { vertices: first, lines };
  if (tokens.length > 2)
    return tokens.length === 3 && first === second ? { vertices: first, edges: third, lines } : undefined;
  // With a third column, `edges vertices` is hMETIS.
  return countsLines(first) && !countsLines(second) && allOfWidth(lines, 2)
    ? { vertices: second, edges: first, lines }
    : { vertices: first, edges: second, lines };
}

export const endsOf = (lines: readonly Line[]): Set<string> => {
  const ends = new Set<string>();
  for (const { tokens } of lines) ends.add(tokens[0]).add(tokens[1]);
  return ends;
};

/** Whether the names are numbers from 0 or from 1 below this count, or words and no more than that many. */
function areAmong(ends: ReadonlySet<string>, vertices: number): boolean {
  const names = [...ends];
  if (!names.every(isCount)) return ends.size <= vertices && names.every((name) => /\p{L}/u.test(name));
  const most = ends.has('0') ? vertices - 1 : vertices;
  return names.every((name) => Number(name) <= most);
}

export function countedEdgesFit(layout: Layout): Fit {
  const counts = countsOf(withoutEndMark(layout));
  if (!counts || counts.lines.length === 0) return undefined;
  const { lines } = counts;
  const [n, m] = [Number(counts.vertices), Number(counts.edges)];
  if (!allOfWidth(lines, 2) && !allOfWidth(lines, 3)) return undefined;
  if (counts.vertices === undefined || counts.edges === undefined) {
    const ends = endsOf(lines);
    if (counts.edges === undefined && !(ends.size === n && areAmong(ends, n))) return undefined;
    const isVertex = lines.some(({ tokens }) => tokens.includes(layout.header.tokens[0]));
    return isVertex || lines.length < TELLING_EDGES || lines[0].tokens.length === 3 ? 'chance' : 'agrees';
  }
  if (m < lines.length / 2 || m > 2 * lines.length) return undefined;
  const ends = endsOf(lines);
  // Vertices may have any numbers, if there are just as many as the first count says.
  const isSparse = m > n && layout.header.tokens[0] === counts.vertices && ends.size === n;
  if (m === lines.length) return areAmong(ends, n) || isSparse ? 'agrees' : undefined;
  return lines.length > TELLING_EDGES && m > n + 1 && areAmong(ends, n) ? 'damaged' : undefined;
}

/** A first line of counts, then lines `u v` or `u v weight`. */
export const readCountedEdges: Reader = (text, notes, { bipartite }) => {
  const whole = layoutOf(text);
  const layout = withoutEndMark(whole);
  if (layout !== whole) notes.push(`line ${whole.body.at(-1)?.number} marks the end, and is no edge`);
  const { header } = layout;
  const counts = countsOf(layout);
  if (!counts) throw new LineError(header.number, `expected "vertices edges", not ${quote(header.tokens.join(' '))}`);
  const { vertices, edges = String(counts.lines.length), lines } = counts;
  const [n, m] = graphCounts(header, vertices ?? '0', edges);
  checkEdgeCount(header, m, lines.length);
  const graph = graphFrom(edgesOf(lines, notes), notes, bipartite);
  const found = graph.instance.rows.length;
  if (vertices !== undefined && !bipartite && found > n)
    throw new InputError(`the header promises ${n} vertices, but the edges have ${found}`);
  if (lines[0]?.tokens.length === 3) notes.push("the third column is read as the edges' weights");
  return graph;
};
