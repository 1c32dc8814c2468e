import { quote } from '../../core/errors.js';
import { LineError } from '../../model/families/input/lines.js';
import type { Reader } from '../../model/families/input/source.js';
import { layoutOf } from '../layout.js';
import { checkEdgeCount, edgesOf, graphCounts, graphFrom, vertexUpTo, withoutMirrors } from './edges.js';

const BANNER = /^\s*%+[ \t]*MatrixMarket\b(.*)/i;

export const hasMatrixMarketBanner = (text: string): boolean => BANNER.test(text);

/** Matrix Market: `rows columns entries`, then lines `i j [value]`. An entry is an edge. */
export const readMatrixMarket: Reader = (text, notes, { bipartite }, original) => {
  const kind = BANNER.exec(original)?.[1].toLowerCase() ?? '';
  const unread = /\b(array|complex|hermitian|skew-symmetric)\b/.exec(kind);
  if (unread)
    throw new LineError(1, `the banner says "${unread[0]}"; a graph needs "coordinate", and real, integer or pattern`);
  const { header, body } = layoutOf(text);
  if (header.tokens.length !== 3)
    throw new LineError(header.number, `expected "rows columns entries", not ${quote(header.tokens.join(' '))}`);
  const [[rows, entries], [columns]] = [0, 1].map((side) => graphCounts(header, header.tokens[side], header.tokens[2]));
  checkEdgeCount(header, entries, body.length);
  const isSymmetric = kind.includes('symmetric');
  if (bipartite && isSymmetric)
    throw new LineError(1, '--bipartite needs every entry, and a "symmetric" file lists half of them');
  if (rows === columns && !bipartite) {
    const entries = edgesOf(body, notes, (token) => String(vertexUpTo(rows, token)));
    if (isSymmetric) return graphFrom(entries, notes);
    const edges = withoutMirrors(entries);
    const mirrors = edges.length < entries.length ? ', and equal entries (i, j) and (j, i) are one edge' : '';
    notes.push(
      `the square matrix is read as a graph: row i and column i are one vertex${mirrors}; --bipartite would read its rows and its columns as two sides`,
    );
    return graphFrom(edges, notes);
  }
  if (!bipartite)
    notes.push('the matrix is not square, and is read as a bipartite graph between its rows and its columns');
  const sided = (token: string, end: number): string =>
    end === 0 ? `row ${vertexUpTo(rows, token)}` : `column ${vertexUpTo(columns, token)}`;
  return graphFrom(edgesOf(body, notes, sided), notes);
};
