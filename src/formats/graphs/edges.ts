import { InputError, quote } from '../../core/errors.js';
import { ONE, type Rational } from '../../core/math/rational.js';
import { hypergraphFrom } from '../../model/families/hypergraph/json.js';
import { checkLimit } from '../../model/families/input/limits.js';
import { count, type Line, LineError, onLine } from '../../model/families/input/lines.js';
import { needMemory } from '../../model/families/input/memory.js';
import { amount } from '../../model/families/input/numbers.js';
import { type Content, Numbering, type ReadOptions } from '../../model/families/input/source.js';

/** An edge between two named vertices. */
export interface Edge {
  readonly ends: readonly string[];
  readonly weight?: Rational;
}

/** A table library writes 2 as 2.0 in a column that has a gap, and NumPy writes it as 2.0e+00. */
export const isWholeDecimal = (name: string): boolean =>
  /^\d+\.0+$/.test(name) || (/^\d\.\d+e\+\d\d$/.test(name) && Number.isSafeInteger(Number(name)));

/** Every graph format ends here: the edges are the items, and their weights the values. */
export function graphFrom(edges: readonly Edge[], notes: string[], isBipartite = false): Content {
  checkLimit('items', edges.length);
  const vertices = new Numbering();
  let decimal: string | undefined;
  const vertexOf = (name: string, end: number): number => {
    const whole = isWholeDecimal(name) ? (name.includes('e') ? String(Number(name)) : name.split('.')[0]) : name;
    if (whole !== name) decimal ??= `${quote(name)} is read as the vertex ${quote(whole)}, and so on for whole numbers`;
    return vertices.of(isBipartite ? `${end === 0 ? 'left' : 'right'} ${whole}` : whole);
  };
  const numbered = edges.map(({ ends }) => {
    needMemory(50 + 10 * ends.length);
    return ends.map(vertexOf);
  });
  if (decimal) notes.push(decimal);
  const unweighted = edges.filter(({ weight }) => !weight).length;
  if (unweighted > 0 && unweighted < edges.length)
    notes.push(`${unweighted} of the ${edges.length} edges have no weight, and get the value 1`);
  const values = unweighted < edges.length ? edges.map(({ weight }) => weight ?? ONE) : undefined;
  const rows = vertices.names;
  return { instance: hypergraphFrom(numbered, notes, rows.length, values, { rows }) };
}

/** Where an edge is listed from both its ends, with one weight, only its first listing. */
export function withoutMirrors(edges: readonly Edge[]): Edge[] {
  const unanswered = new Map<string, number>();
  return edges.filter(({ ends: [from, to], weight }) => {
    needMemory(200);
    const value = weight?.toFraction();
    const [listing, mirror] = [`${from}\n${to}\n${value}`, `${to}\n${from}\n${value}`];
    const waiting = from === to ? 0 : (unanswered.get(mirror) ?? 0);
    if (waiting > 0) unanswered.set(mirror, waiting - 1);
    else unanswered.set(listing, (unanswered.get(listing) ?? 0) + 1);
    return waiting === 0;
  });
}

/** The attribute of the edges that holds their values, as networkx calls it unless `--values` names another. */
export const valueAttribute = ({ values = 'weight' }: ReadOptions): string => values;

/** For edges that have attributes, none of which is the one that holds the values. */
export function noteNoValues(attributes: ReadonlySet<string>, options: ReadOptions, notes: string[]): void {
  const lack = `no edge has the attribute ${quote(valueAttribute(options))}`;
  const found = [...attributes].slice(0, 10).map(quote).join(', ');
  if (options.values !== undefined) throw new InputError(`${lack}, which --values names; they have ${found || 'none'}`);
  if (attributes.size > 0) notes.push(`${lack}, so every value is 1; --values names another of ${found}`);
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
