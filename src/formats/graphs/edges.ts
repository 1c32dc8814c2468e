import { InputError, quote } from '../../errors.js';
import { hypergraphFrom } from '../../families/hypergraph/json.js';
import { checkLimit } from '../../families/input/limits.js';
import { count, type Line, LineError, onLine } from '../../families/input/lines.js';
import { amount } from '../../families/input/numbers.js';
import { type Content, Numbering } from '../../families/input/source.js';
import { ONE, type Rational } from '../../math/rational.js';

/** An edge between two named vertices. */
export interface Edge {
  readonly ends: readonly string[];
  readonly weight?: Rational;
}

/** Every graph format ends here: the edges are the items, and their weights the values. */
export function graphFrom(edges: readonly Edge[], notes: string[]): Content {
  const vertices = new Numbering();
  const numbered = edges.map(({ ends }) => ends.map((name) => vertices.of(name)));
  const unweighted = edges.filter(({ weight }) => !weight).length;
  if (unweighted > 0 && unweighted < edges.length)
    notes.push(`${unweighted} of the ${edges.length} edges have no weight, and get the value 1`);
  const values = unweighted < edges.length ? edges.map(({ weight }) => weight ?? ONE) : undefined;
  const rows = vertices.names;
  return { instance: hypergraphFrom(numbered, notes, rows.length, values, { rows }) };
}

/** Lines `u v` or `u v weight`. `nameOf` may check or rename the vertex at each end. */
export function edgesOf(
  lines: readonly Line[],
  notes: string[],
  nameOf: (token: string, end: number) => string = (token) => token,
): Edge[] {
  checkLimit('items', lines.length);
  if (lines.some(({ tokens }) => tokens.length > 3)) notes.push('the columns after the weight are ignored');
  return lines.map(({ number, tokens }) =>
    onLine(number, () => {
      if (tokens.length < 2)
        throw new InputError(`expected two vertices and perhaps a weight, not ${quote(tokens.join(' '))}`);
      const ends = [nameOf(tokens[0], 0), nameOf(tokens[1], 1)];
      return tokens.length === 2 ? { ends } : { ends, weight: amount('weight', tokens[2]) };
    }),
  );
}

export function vertexUpTo(most: number, token: string): number {
  const vertex = count('vertex', token);
  if (vertex >= 1 && vertex <= most) return vertex;
  throw new InputError(`vertex ${token} is outside 1 to ${most}, the range in the header`);
}

/** The counts in a header, within the limits. */
export const graphCounts = ({ number }: Line, vertices: string, edges: string): [vertices: number, edges: number] =>
  onLine(number, () => {
    const [n, m] = [count('the number of vertices', vertices), count('the number of edges', edges)];
    checkLimit('rows', n);
    checkLimit('items', m);
    return [n, m];
  });

export function checkEdgeCount({ number }: Line, promised: number, found: number): void {
  if (promised !== found) throw new LineError(number, `the header promises ${promised} edges, but ${found} follow it`);
}
