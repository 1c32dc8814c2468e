import { InputError, quote } from '../../core/errors.js';
import { range } from '../../core/math/arrays.js';
import { LineError } from '../../model/families/input/lines.js';
import { needMemory } from '../../model/families/input/memory.js';
import type { Reader } from '../../model/families/input/source.js';
import { type ColumnFinder, parseTable } from '../table.js';
import { findHeader, type Header, plainHeading, possibleHeaders, suggestsValues } from '../table-header.js';
import { OF_EDGES, refuseColumns } from '../unused-columns.js';
import { graphFrom } from './edges.js';

const SOURCE = /^(source|from|src|origin|tail)( ?(node|vertex))?( ?id)?$/;
const TARGET = /^(target|to|dst|dest|destination|head)( ?(node|vertex))?( ?id)?$/;
const isWeight = (heading: string): boolean => /^((edge )?weights?|w)$/.test(plainHeading(heading));

function namedEnds(headings: readonly string[]): [number, number] | undefined {
  const plain = headings.map(plainHeading);
  const [source, target] = [SOURCE, TARGET].map((end) => plain.findIndex((heading) => end.test(heading)));
  return source >= 0 && target >= 0 ? [source, target] : undefined;
}

/** The named ends, or else the first two columns that have a heading and hold no values. */
function endsAmong(headings: readonly string[]): readonly number[] {
  const isEnd = (heading: string): boolean => heading !== '' && !isWeight(heading) && !suggestsValues(heading);
  const plain = range(headings.length).filter((column) => isEnd(headings[column]));
  return namedEnds(headings) ?? (plain.length > 1 ? plain : [0, 1]);
}

/** Whether the two columns that would be the ends have a name in common, near the top. */
export function endsShareNames(text: string, { line, delimiter, cells }: Header): boolean {
  const [source, target] = endsAmong(cells);
  const rows = possibleHeaders(text).filter((row) => row.line > line && row.delimiter === delimiter);
  const sources = new Set(rows.map((row) => row.cells[source]?.trim()));
  return rows.some((row) => row.cells.length > target && sources.has(row.cells[target].trim()));
}

/** Such as `u v`, `node1 node2` or `gene a, gene b`. These could also be the vertices of a first edge. */
function beginsWithPair(headings: readonly string[]): boolean {
  const [one, other = ''] = headings.slice(0, 2).map(plainHeading);
  const pair = `${one.at(-1)}${other.at(-1)}`;
  return /^\p{L}/u.test(one) && one.slice(0, -1) === other.slice(0, -1) && ['12', 'ab', 'uv', 'ij'].includes(pair);
}

/** The line near the top that names the two ends of an edge. */
export function findEdgeHeader(text: string): Header | undefined {
  const headers = possibleHeaders(text).filter(({ cells }) => cells.length > 0);
  return headers.find(({ line, delimiter, cells }) => {
    const isFirst = line === headers[0].line;
    const weighs = cells.some((cell) => isWeight(cell) || suggestsValues(cell));
    const below = headers.find((other) => other.line > line && other.delimiter === delimiter)?.cells ?? [];
    // Words of a sentence are not columns.
    if (delimiter === ' ' && (cells.length > 4 || cells.length !== below.length)) return false;
    if (namedEnds(cells)) return isFirst || weighs || /source/i.test(cells.join());
    const aboveNumbers = below.length > 1 && below.every((cell) => /^[\d.,\s"]+$/.test(cell));
    return cells.length > 1 && beginsWithPair(cells) && ((cells.length > 2 && weighs) || (isFirst && aboveNumbers));
  });
}

/** `weight` holds the values, or else the one column such as `value` or `score`. */
const edgeColumns =
  (isChosen: boolean): ColumnFinder =>
  (headings) => {
    const [source, target] = endsAmong(headings);
    const others = range(headings.length).filter((column) => column !== source && column !== target);
    const weights = others.filter((column) => isWeight(headings[column]));
    const [value, rival] = weights.length > 0 ? weights : others.filter((column) => suggestsValues(headings[column]));
    if (rival !== undefined && !isChosen) {
      throw new InputError(
        `both ${quote(headings[value])} and ${quote(headings[rival])} could be the value; choose with --values`,
      );
    }
    const columns: ReturnType<ColumnFinder> = new Map();
    if (value !== undefined) columns.set('value', value);
    return columns.set('source', source).set('target', target);
  };

/** A table of edges, such as Gephi's `Source,Target,Weight`. */
export const readEdgeTable: Reader = (text, notes, options) => {
  const header =
    findEdgeHeader(text) ?? findHeader(text) ?? possibleHeaders(text).find(({ cells }) => cells.length > 1);
  if (!header) throw new InputError('no header such as "Source,Target,Weight" names the ends of an edge');
  const columns = edgeColumns(options.values !== undefined);
  const { rows, unused, cells, numbers } = parseTable(text, header, columns, notes, options);
  refuseColumns(unused, OF_EDGES);
  const [sources = [], targets = [], weights] = [cells('source'), cells('target'), numbers('value')];
  const isPaired = namedEnds(header.cells) || beginsWithPair(header.cells);
  if (!isPaired && !options.bipartite && endsShareNames(text, header))
    notes.push('a name in both columns is one vertex; --bipartite would read the columns as two sides');
  const edges = rows.map(({ line }, row) => {
    needMemory(200);
    const ends = [sources[row], targets[row]];
    if (ends.includes('')) throw new LineError(line, 'an end of this edge is empty; fill it in, or remove the row');
    return { ends, weight: weights?.[row] };
  });
  return graphFrom(edges, notes, options.bipartite);
};
