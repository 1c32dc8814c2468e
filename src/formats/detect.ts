import { InputError, quote } from '../errors.js';
import { type Line, LineError } from '../families/input/lines.js';
import type { ReadOptions } from '../families/input/source.js';
import { type Choice, chooseByCounts, fitsOf, undecidable } from './detect-counts.js';
import { refuseForeign } from './foreign.js';
import { findEdgeHeader } from './graphs/edge-table.js';
import { thirdColumnWeighs } from './graphs/weighted-edges.js';
import { allOfWidth, type Layout, layoutOf } from './layout.js';
import { FORMATS, type Format } from './names.js';
import { DEFINITIONS } from './registry.js';
import { findHeader, roleOf } from './table-header.js';

const alone = (format: Format): Choice => ({ format, rivals: [] });

/** "Weight" beside the ends of an edge is its value, unless more of the table speaks of a knapsack. */
function chooseTable(text: string, options: ReadOptions): Choice | undefined {
  const [items, edges] = [findHeader(text), findEdgeHeader(text)];
  if (!items || !edges) return (items && alone('csv')) ?? (edges && alone('edge-table'));
  if (items.line < edges.line) return alone('csv');
  const isKnapsack =
    options.capacity !== undefined ||
    items.cells.some((cell) => /size/i.test(cell) || ['value', 'x', 'capacity'].includes(roleOf(cell) ?? ''));
  return isKnapsack ? { format: 'csv', rivals: ['edge-table'] } : { format: 'edge-table', rivals: ['csv'] };
}

const repeatsAVertex = ({ tokens }: Line): boolean =>
  tokens.length === 2 ? tokens[0] === tokens[1] : new Set(tokens).size < tokens.length;

/** The first line that no edge list would have. Its vertices are whole numbers, or short names throughout. */
function strayLine(lines: readonly Line[], ending: string): Line | undefined {
  const hasNumbers = lines.some(({ tokens }) => tokens.every((token) => /^[\d,;]+$/.test(token)));
  // Anything else is likelier a table that lacks its header, or prose.
  if ((ending === 'csv' || ending === 'tsv') && !hasNumbers) return lines[0];
  const name = hasNumbers ? /^[\d,;"]+$/ : /^[\p{L}\p{N}_\-,;"']+$/u;
  return lines.find(({ tokens }) => !tokens.every((token) => name.test(token)));
}

const isZeroOneMatrix = (lines: readonly Line[]): boolean =>
  lines.length > 1 && lines.every(({ tokens }) => /^[01]([ ,;]+[01]){2,}$/.test(tokens.join(' ')));

/** Refuses what is no edge list, or is as likely one of the formats whose counts agree `byChance`. */
function checkEdgeList(layout: Layout, lines: readonly Line[], ending: string, byChance: readonly Format[]): void {
  const stray = strayLine(lines, ending);
  if (stray) {
    const wanted = `a table needs a header with "size" or "weight", or "source" and "target"; else give --format (${FORMATS.join(', ')})`;
    throw new LineError(stray.number, `no format fits ${quote(stray.tokens.join(' '))}: ${wanted}`);
  }
  if (byChance.length > 0 && lines.some(repeatsAVertex)) throw undecidable(layout, [...byChance, 'edge-list']);
  if (isZeroOneMatrix(lines))
    throw new InputError('this is a matrix of zeros and ones; list its edges, one a line, or give --format edge-list');
}

/** Bare numbers or names: counts that agree with the body decide, and then what the columns hold. */
function chooseByLines(text: string, ending: string): Choice {
  const layout = layoutOf(text);
  const lines = [layout.header, ...layout.body];
  const fits = fitsOf(layout);
  const startsWithAnEdge = ending === 'edges' || (ending === 'edgelist' && !fits.agrees.includes('counted-edges'));
  const counted = startsWithAnEdge ? undefined : chooseByCounts(layout, fits, ending);
  if (counted && DEFINITIONS[counted.format].endings?.includes(ending)) return alone(counted.format);
  const weighs = !counted || allOfWidth(lines, 3) ? thirdColumnWeighs(text) : undefined;
  const asWeighted: Format[] = weighs ? ['weighted-edges'] : [];
  const isStray = strayLine(lines, ending) !== undefined;
  const asEdges: Format[] = isStray || lines.some(repeatsAVertex) ? [] : ['edge-list'];
  if (counted && (fits.agrees.length > 0 || weighs !== 'must'))
    return { ...counted, rivals: [...counted.rivals, ...asWeighted, ...asEdges] };
  if (weighs === 'must') return { format: 'weighted-edges', rivals: [...fits.agrees, ...fits.chance, ...asEdges] };
  // No edge list has fractions, so beside them counts that agree are no accident.
  if (isStray && fits.chance.length === 1) return alone(fits.chance[0]);
  checkEdgeList(layout, lines, ending, startsWithAnEdge ? [] : fits.chance);
  return { format: 'edge-list', rivals: [...asWeighted, ...fits.agrees, ...fits.chance] };
}

function choose(text: string, ending: string, options: ReadOptions): Choice {
  const marked = FORMATS.find((format) => DEFINITIONS[format].isMarked?.(text));
  if (marked) return alone(marked);
  refuseForeign(text, ending);
  const table = chooseTable(text, options);
  if (table) return table;
  if (ending === 'hgr') return alone('hmetis');
  return ending === 'mtx' ? alone('matrix-market') : chooseByLines(text, ending);
}

/** The format that the file gives evidence of. Where others fit too, a note names them; where none does, it is refused. */
export function detectFormat(text: string, fileName: string, notes: string[], options: ReadOptions): Format {
  if (text.trim() === '') throw new InputError('the file is empty');
  const ending = /\.([a-z]+)(?:\.gz)?$/i.exec(fileName)?.[1].toLowerCase() ?? '';
  const { format, rivals } = choose(text, ending, options);
  const others = rivals.map((rival) => `--format ${rival} would read ${DEFINITIONS[rival].title}`);
  if (others.length > 0 || format === 'edge-list')
    notes.push(`read as ${DEFINITIONS[format].title}; ${others.join('; ') || '--format names another format'}`);
  return format;
}
