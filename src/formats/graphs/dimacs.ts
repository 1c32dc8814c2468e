import { InputError, quote } from '../../core/errors.js';
import { isCount, type Line, LineError, tokenLines } from '../../model/families/input/lines.js';
import type { Reader } from '../../model/families/input/source.js';
import { checkEdgeCount, edgesOf, graphCounts, graphFrom, vertexUpTo } from './edges.js';

/** Colouring, clique, shortest-path, matching and PACE problems: those whose third number, if any, is a weight. */
const GRAPH_PROBLEMS = ['edge', 'edges', 'col', 'clq', 'sp', 'mat', 'asn', 'tw', 'td', 'ds', 'cep'];

/** The word after `p`, if the first line that is no comment is a problem line. */
export function problemNamedIn(text: string): string | undefined {
  const first = /^[ \t]*(?![c%#](?:\s|$)|[%#])(\S.*)/m.exec(text)?.[1] ?? '';
  return /^p[ \t]+([a-z]+)[ \t]+\d+[ \t]+\d+[ \t]*$/i.exec(first)?.[1].toLowerCase();
}

export const hasProblemLine = (text: string): boolean => problemNamedIn(text) !== undefined;

function withoutLetter({ number, tokens }: Line): Line {
  if (isCount(tokens[0])) return { number, tokens };
  if (tokens[0] === 'e' || tokens[0] === 'a') return { number, tokens: tokens.slice(1) };
  throw new LineError(number, `expected an edge such as "e 1 2", not ${quote(tokens.join(' '))}`);
}

/** DIMACS: `p edge vertices edges`, then lines `e u v [weight]`, with vertices from 1. */
export const readDimacs: Reader = (text, notes) => {
  const [header, ...body] = tokenLines(text).filter(({ tokens }) => tokens[0] !== 'c');
  if (header?.tokens[0] !== 'p' || header.tokens.length !== 4)
    throw new InputError('the file does not begin with a line such as "p edge 4 2"');
  const [, problem, vertices, edges] = header.tokens;
  if (!GRAPH_PROBLEMS.includes(problem.toLowerCase()))
    throw new LineError(
      header.number,
      `this is a DIMACS ${quote(problem)} problem; only graphs such as "p edge" are read, and by --format pace the hypergraphs "p hs" and "p htd"`,
    );
  const [n, m] = graphCounts(header, vertices, edges);
  const lines = body.filter(({ tokens }) => tokens[0] !== 'n' && tokens[0] !== 'v').map(withoutLetter);
  if (lines.length < body.length) notes.push('the lines about vertices are ignored: every vertex has capacity 1');
  if (body.some(({ tokens }) => tokens[0] === 'a')) notes.push('directions are ignored');
  // Published files differ on whether an edge counts once, or once from each end.
  if (m > 0 && (lines.length === 2 * m || m === 2 * lines.length))
    notes.push(`the header counts ${m} edges, and ${lines.length} follow it; each line is read as an edge`);
  else checkEdgeCount(header, m, lines.length);
  return graphFrom(
    edgesOf(lines, notes, (token) => String(vertexUpTo(n, token))),
    notes,
  );
};
