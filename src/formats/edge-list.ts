import { hypergraphFrom } from '../families/hypergraph/json.js';
import { tokenLines } from '../families/input/lines.js';
import { Numbering, type Reader } from '../families/input/source.js';

/** An edge a line. Commas or semicolons split the vertices if the file has any, so names may hold spaces; else spaces do. */
export const readEdgeList: Reader = (text, notes) => {
  const lines = tokenLines(text);
  const isDelimited = lines.some(({ tokens }) => tokens.some((token) => /[,;]/.test(token)));
  const split = (tokens: readonly string[]): readonly string[] =>
    tokens
      .join(' ')
      .split(/[,;]/)
      .flatMap((cell) => (/^[\d ]+$/.test(cell) ? cell.split(' ') : [cell.trim()]));
  const vertices = new Numbering();
  const edges = lines
    .map(({ tokens }) =>
      (isDelimited ? split(tokens) : tokens).map((name) => name.replace(/^"(.*)"$/, '$1')).filter(Boolean),
    )
    .filter(({ length }) => length > 0)
    .map((names) => names.map((name) => vertices.of(name)));
  return { instance: hypergraphFrom(edges, notes, 0, undefined, { rows: vertices.names }) };
};
